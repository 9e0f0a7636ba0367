package devsoa.worker.serialization;

/** A snapshot cannot be taken or loaded. The run can still be repeated from its recipe. */
public final class NoSnapshotException extends RuntimeException {
  /** The reason is a clause for the user. */
  public NoSnapshotException(String reason) {
    super(reason, null, false, false);
  }
}
