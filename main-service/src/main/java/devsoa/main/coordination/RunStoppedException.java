package devsoa.main.coordination;

import devsoa.protocol.Failure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Unwinds a run that has failed or been cancelled. */
final class RunStoppedException extends RuntimeException {
  private final transient @Nullable Failure failure;

  RunStoppedException(@Nullable Failure failure) {
    super(failure == null ? "The run was cancelled." : failure.message(), null, false, false);
    this.failure = failure;
  }

  static RunStoppedException cancelled() {
    return new RunStoppedException(null);
  }

  Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  /** Of two reasons given in one step, the one that a single server would have met. */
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
