package devsoa.client.results;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model's components and couplings. Paths start with the root's name, as in the trace.
 *
 * @param components each after its parent; the root is first
 */
public record StructureInfo(
    List<Component> components, List<Coupling> couplings, List<String> warnings) {

  /**
   * An atomic or coupled model.
   *
   * @param parent the parent's path; null for the root
   * @param server null for a coupled model that is spread over several servers
   * @param x with {@code y}, the position in a cell space; null unless the component is a cell
   */
  public record Component(
      String path,
      String name,
      @Nullable String parent,
      String className,
      boolean coupled,
      @Nullable String server,
      List<String> inports,
      List<String> outports,
      List<TestInput> testInputs,
      @Nullable Integer x,
      @Nullable Integer y) {

    public @Nullable Cell cell() {
      return x == null ? null : new Cell(x, y == null ? 0 : y);
    }
  }

  /** A column and a row. */
  public record Cell(int x, int y) {}

  /** An input that a model declares with {@code addTestInput}. */
  public record TestInput(String port, String value, double elapsed) {}

  /** A coupling between two ports. */
  public record Coupling(
      String fromComponent, String fromPort, String toComponent, String toPort) {}
}
