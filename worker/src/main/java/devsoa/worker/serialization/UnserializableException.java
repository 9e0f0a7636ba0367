package devsoa.worker.serialization;

/** An object cannot leave its server. The message is a clause that names it and its field. */
final class UnserializableException extends RuntimeException {
  UnserializableException(String clause) {
    super(clause, null, false, false);
  }
}
