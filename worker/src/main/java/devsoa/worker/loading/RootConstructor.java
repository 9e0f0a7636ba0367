package devsoa.worker.loading;

import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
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
    candidates.sort(RootConstructor::narrowestFirst);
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
    List<Constructor<?>> all = List.of(root.getDeclaredConstructors());
    List<Constructor<?>> nonPrivate = new ArrayList<>(all);
    nonPrivate.removeIf(each -> each.isSynthetic() || Modifier.isPrivate(each.getModifiers()));
    return nonPrivate.isEmpty() ? all : nonPrivate;
  }

  private static List<Object> parseArguments(Constructor<?> constructor, List<String> args) {
    List<Object> converted = new ArrayList<>();
    Class<?>[] types = constructor.getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      try {
        converted.add(ConstructorArgumentParser.parse(args.get(i), types[i]));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "--arg \"%s\" does not fit parameter %s of %s, which %s"
                .formatted(
                    args.get(i),
                    i + 1,
                    signature(constructor),
                    ConstructorArgumentParser.describeExpected(types[i])),
            e);
      }
    }
    return converted;
  }

  private static String signature(Constructor<?> constructor) {
    var text = new StringJoiner(", ", constructor.getDeclaringClass().getSimpleName() + "(", ")");
    for (Parameter parameter : constructor.getParameters()) {
      String type = parameter.getType().getSimpleName();
      text.add(parameter.isNamePresent() ? type + " " + parameter.getName() : type);
    }
    return text.toString();
  }

  private static int narrowestFirst(Constructor<?> one, Constructor<?> other) {
    Comparator<Class<?>> byWidth = Comparator.comparingInt(ConstructorArgumentParser::width);
    int order = Arrays.compare(one.getParameterTypes(), other.getParameterTypes(), byWidth);
    return order != 0 ? order : one.toString().compareTo(other.toString());
  }
}
