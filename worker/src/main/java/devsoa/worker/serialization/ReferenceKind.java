package devsoa.worker.serialization;

/** The byte before each serialized reference. Stored bytes hold the ordinals: keep the order. */
enum ReferenceKind {
  NULL,
  /** A copy of the object, or a back reference to an earlier copy. */
  COPY,
  /** A copy of a lambda, whose class is identified by its site. */
  LAMBDA,
  /** The name of a static field. */
  STATIC_FIELD,
  /** The number of one of the {@link SharedConstants}. */
  SHARED_CONSTANT,
  /** The position of a component whose model object is in the same bytes. */
  PACKED_COMPONENT,
  /** Any other component: its id, and the data for a stand-in. */
  OTHER_COMPONENT;

  private static final ReferenceKind[] ALL = values();

  static ReferenceKind at(int code) {
    return ALL[code];
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal is the serialized form.
  int code() {
    return ordinal();
  }
}
