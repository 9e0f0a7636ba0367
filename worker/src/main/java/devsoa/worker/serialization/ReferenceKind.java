package devsoa.worker.serialization;

/** The byte before each reference, which says how it travels. */
enum ReferenceKind {
  NULL,
  /** A copy, or a reference to one made earlier. */
  COPY,
  /** A copy of a lambda, whose class is named by its site. */
  LAMBDA,
  /** The name of a static field. */
  CONSTANT,
  /** The number of an unchanging object that every server was given. */
  LANDMARK,
  /** A component whose object is in the same parcel. */
  MEMBER,
  /** Any other component: its id, and enough to make a stand-in. */
  STRANGER;

  private static final ReferenceKind[] ALL = values();

  static ReferenceKind at(int code) {
    return ALL[code];
  }

  @SuppressWarnings("EnumOrdinal") // Both ends run the same program.
  int code() {
    return ordinal();
  }
}
