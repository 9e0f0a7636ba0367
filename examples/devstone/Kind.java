/** The four shapes of DEVStone. */
public enum Kind {
  LI,
  HI,
  HO,
  HOmod;

  static Kind named(String name) {
    for (Kind kind : values()) {
      if (kind.name().equalsIgnoreCase(name)) {
        return kind;
      }
    }
    throw new IllegalArgumentException("The kind must be LI, HI, HO or HOmod, not " + name + ".");
  }
}
