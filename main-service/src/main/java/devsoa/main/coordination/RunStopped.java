package devsoa.main.coordination;

import devsoa.worker.protocol.Failure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Unwinds a run that has failed or been cancelled. */
final class RunStopped extends RuntimeException {
  private final transient @Nullable Failure failure;

  RunStopped(@Nullable Failure failure) {
    super(failure == null ? "The run was cancelled." : failure.message(), null, false, false);
    this.failure = failure;
  }

  static RunStopped cancelled() {
    return new RunStopped(null);
  }

  Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  /** Of two reasons given in one step, the one that a single server would have met. */
  RunStopped orEarlier(RunStopped other) {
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
