package GenCol;

import devsoa.engine.AtomicInvoker;

/**
 * A named value, and the base of everything that travels in a message.
 *
 * <p>Two entities are equal when their names are, but each has a hash of its own, so a hash table
 * tells apart two jobs of one name. That hash is the same in every run and on every server.
 */
public class entity implements EntityInterface {
  protected String name;
  private int hash;

  public entity() {
    this("anEntity");
  }

  public entity(String name) {
    this(name, AtomicInvoker.nextHash());
  }

  /** For the API's own short-lived carriers, which need not draw a hash. */
  protected entity(String name, int hash) {
    this.name = name;
    this.hash = hash;
  }

  /** Gives the copy of an entity, made on another server, the hash of its original. */
  public static <E extends entity> E withRestoredHash(E copy, int hash) {
    ((entity) copy).hash = hash;
    return copy;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean eq(String other) {
    return getName().equals(other);
  }

  /** Gives this entity if it has that name, and otherwise null. */
  public Object equalName(String other) {
    return eq(other) ? this : null;
  }

  public void print() {
    System.out.println(name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof entity that && eq(that.getName());
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return getName();
  }
}
