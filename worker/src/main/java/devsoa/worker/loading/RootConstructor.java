package devsoa.worker.loading;

import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** A root's constructor, with the user's arguments converted for it. */
record RootConstructor(Constructor<?> constructor, List<Object> arguments) {

  /** Of the constructors that can take the arguments, the one with the narrowest parameters. */
  static RootConstructor choose(Class<?> root, List<String> args) {
    List<Constructor<?>> all = constructors(root);
    List<Constructor<?>> candidates = new ArrayList<>(all);
    candidates.removeIf(constructor -> constructor.getParameterCount() != args.size());
    candidates.sort(new NarrowestFirst());
    String problem =
        root.getSimpleName()
            + " has no constructor with "
            + (args.size() == 1 ? "1 parameter" : args.size() + " parameters");
    for (Constructor<?> candidate : candidates) {
      try {
        return new RootConstructor(candidate, convert(candidate, args));
      } catch (IllegalArgumentException unfit) {
        problem = String.valueOf(unfit.getMessage());
      }
    }
    StringJoiner listed = new StringJoiner("\n  ", "\n  ", "");
    all.stream()
        .sorted(
            Comparator.<Constructor<?>>comparingInt(Constructor::getParameterCount)
                .thenComparing(RootConstructor::signature))
        .forEach(constructor -> listed.add(signature(constructor)));
    throw new FailureException(
        Blame.USAGE, problem + ". Give one --arg for each parameter of one of these:" + listed);
  }

  Object construct() throws ReflectiveOperationException {
    constructor.setAccessible(true);
    return constructor.newInstance(arguments.toArray());
  }

  /** Private ones count only if there is no other. */
  private static List<Constructor<?>> constructors(Class<?> root) {
    List<Constructor<?>> open = new ArrayList<>();
    for (Constructor<?> constructor : root.getDeclaredConstructors()) {
      if (!constructor.isSynthetic() && !Modifier.isPrivate(constructor.getModifiers())) {
        open.add(constructor);
      }
    }
    return open.isEmpty() ? List.of(root.getDeclaredConstructors()) : open;
  }

  private static List<Object> convert(Constructor<?> constructor, List<String> args) {
    List<Object> converted = new ArrayList<>();
    Class<?>[] types = constructor.getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      try {
        converted.add(ConstructorArgumentParser.convert(args.get(i), types[i]));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "--arg \""
                + args.get(i)
                + "\" does not fit parameter "
                + (i + 1)
                + " of "
                + signature(constructor)
                + ", which "
                + ConstructorArgumentParser.expectation(types[i]),
            e);
      }
    }
    return converted;
  }

  private static String signature(Constructor<?> constructor) {
    StringJoiner text =
        new StringJoiner(", ", constructor.getDeclaringClass().getSimpleName() + "(", ")");
    for (Parameter parameter : constructor.getParameters()) {
      String type = parameter.getType().getSimpleName();
      text.add(parameter.isNamePresent() ? type + " " + parameter.getName() : type);
    }
    return text.toString();
  }

  private static final class NarrowestFirst implements Comparator<Constructor<?>> {
    @Override
    public int compare(Constructor<?> one, Constructor<?> other) {
      Class<?>[] these = one.getParameterTypes();
      Class<?>[] those = other.getParameterTypes();
      for (int i = 0; i < these.length; i++) {
        int order =
            Integer.compare(
                ConstructorArgumentParser.width(these[i]),
                ConstructorArgumentParser.width(those[i]));
        if (order != 0) {
          return order;
        }
      }
      return one.toString().compareTo(other.toString());
    }
  }
}
