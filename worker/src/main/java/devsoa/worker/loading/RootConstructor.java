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

  /** Chooses the constructor with the narrowest parameter types that accepts the arguments. */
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
        return new RootConstructor(candidate, parseArguments(candidate, args));
      } catch (IllegalArgumentException mismatch) {
        problem = String.valueOf(mismatch.getMessage());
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

  /** Private constructors count only if the class has no others. */
  private static List<Constructor<?>> constructors(Class<?> root) {
    List<Constructor<?>> nonPrivate = new ArrayList<>();
    for (Constructor<?> constructor : root.getDeclaredConstructors()) {
      if (!constructor.isSynthetic() && !Modifier.isPrivate(constructor.getModifiers())) {
        nonPrivate.add(constructor);
      }
    }
    return nonPrivate.isEmpty() ? List.of(root.getDeclaredConstructors()) : nonPrivate;
  }

  private static List<Object> parseArguments(Constructor<?> constructor, List<String> args) {
    List<Object> converted = new ArrayList<>();
    Class<?>[] types = constructor.getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      try {
        converted.add(ConstructorArgumentParser.parse(args.get(i), types[i]));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "--arg \""
                + args.get(i)
                + "\" does not fit parameter "
                + (i + 1)
                + " of "
                + signature(constructor)
                + ", which "
                + ConstructorArgumentParser.describeExpected(types[i]),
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
