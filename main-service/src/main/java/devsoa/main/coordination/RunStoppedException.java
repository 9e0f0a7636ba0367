package devsoa.main.coordination;

import devsoa.protocol.Failure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Thrown to unwind the coordinator when a run fails or is cancelled. */
final class RunStoppedException extends RuntimeException {
  private final transient @Nullable Failure failure;

  RunStoppedException(@Nullable Failure failure) {
    super(failure == null ? "The run was cancelled." : failure.message(), null, false, false);
    this.failure = failure;
  }

  RunStoppedException(Failure.Blame blame, String message) {
    this(Failure.of(blame, message));
  }

  static RunStoppedException cancelled() {
    return new RunStoppedException(null);
  }

  Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  /** Whether a request was wrong, so that the run itself can go on. */
  boolean isUsageError() {
    return failure != null && failure.blame() == Failure.Blame.USAGE;
  }

  /**
   * Of two stops in one step, the one that a single server would have reached first. A failure
   * takes precedence over a cancellation.
   */
  RunStoppedException orEarlier(RunStoppedException other) {
    if (failure == null || other.failure == null) {
      return failure == null ? other : this;
    }
    boolean otherFirst =
        failure.at().isPresent()
            && other.failure.at().isPresent()
            && other.failure.at().get().compareTo(failure.at().get()) < 0;
    return otherFirst ? other : this;
  }
}
