package GenCol;

/** Anything with a name. */
public interface EntityInterface {
  String getName();

  boolean eq(String name);
}
