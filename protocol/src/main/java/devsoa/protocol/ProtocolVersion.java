package devsoa.protocol;

/**
 * The version of the frames and packets of this module. Two servers state theirs when one opens a
 * partition on the other, and work together only if the versions are equal.
 */
public final class ProtocolVersion {
  /** Raise this whenever the declaration or the meaning of a frame changes after a release. */
  public static final int CURRENT = 2;

  /** The version of a server that states none, as release 0.1.0 does. */
  public static final int UNSTATED = 1;

  private ProtocolVersion() {}
}
