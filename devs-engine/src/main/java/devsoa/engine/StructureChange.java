package devsoa.engine;

import java.util.function.Supplier;

/** A change of structure. Components are named by id, so that every server can apply it. */
public sealed interface StructureChange {
  /**
   * Adds a subtree, which is numbered depth first from {@code firstId}.
   *
   * @param source always returns the same child. It is lazy because a child from another server can
   *     be deserialized only after its parent has been added.
   */
  record Add(long parent, long firstId, Supplier<Component> source) implements StructureChange {
    public Component child() {
      return source.get();
    }
  }

  /** A change that holds no component, and so can be sent as it is. */
  sealed interface ById extends StructureChange {}

  record Remove(long component) implements ById {}

  /** Adds a coupling, or removes it if not {@code present}. */
  record ChangeCoupling(long from, String fromPort, long to, String toPort, boolean present)
      implements ById {}

  /** Adds a port, or removes it if not {@code present}. */
  record ChangePort(long component, Direction direction, String port, boolean present)
      implements ById {}
}
