package devsoa.uploads;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A model class that can be the root of a run.
 *
 * @param name selects this root in {@code ModelStore.compile}, on any server: the qualified class
 *     name, or {@code file:class} when several files declare that class
 * @param className the binary name, for {@code Class.forName} in a worker
 * @param file the path as uploaded
 * @param coupled false for an atomic model
 * @param constructors the non-private constructors, fewest parameters first
 */
public record RootModel(
    String name, String className, String file, boolean coupled, List<Constructor> constructors) {
  public RootModel {
    constructors = List.copyOf(constructors);
  }

  /** A constructor of the root class. */
  public record Constructor(List<Parameter> parameters) {
    public Constructor {
      parameters = List.copyOf(parameters);
    }

    /** As in the source: {@code (String name, double period)}. */
    @Override
    public String toString() {
      return parameters.stream()
          .map(parameter -> parameter.type() + " " + parameter.name())
          .collect(Collectors.joining(", ", "(", ")"));
    }
  }

  /** A constructor's parameter, with its type as the source spells it. */
  public record Parameter(String type, String name) {}
}
