package devsoa.worker.transfer;

/** An object is tied to its server. The message is a clause that names it and its field. */
final class CannotMove extends RuntimeException {
  CannotMove(String clause) {
    super(clause, null, false, false);
  }
}
