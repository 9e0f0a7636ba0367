package devsoa.engine;

/** A change of structure. Components are named by id, so that every server can apply it. */
public sealed interface Change {
  /** The child's subtree is numbered depth first from {@code firstId}. */
  record Add(long parent, long firstId, Component child) implements Change {}

  record Remove(long component) implements Change {}

  /** Adds a coupling, or removes it if not {@code present}. */
  record Couple(long from, String fromPort, long to, String toPort, boolean present)
      implements Change {}

  /** Adds a port, or removes it if not {@code present}. */
  record Declare(long component, Direction direction, String port, boolean present)
      implements Change {}
}
