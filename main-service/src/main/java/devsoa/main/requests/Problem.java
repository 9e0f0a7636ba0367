package devsoa.main.requests;

import devsoa.simulation.FarmException;
import devsoa.uploads.UploadException;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Failure.Blame;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.slf4j.LoggerFactory;

/** Why a run or an experiment failed, in words for the user. */
public record Problem(Blame blame, String message) {
  public static Problem of(Failure failure) {
    return new Problem(failure.blame(), failure.message());
  }

  /** Puts whatever stopped a run into words, and decides whose fault it is. */
  public static Problem of(Throwable thrown) {
    Refusal refusal = refusal(thrown);
    Blame blame =
        switch (refusal.reason()) {
          case USAGE, NOT_FOUND -> Blame.USAGE;
          case MODEL -> Blame.MODEL;
          case NOT_ALLOWED, LIMIT, FARM -> Blame.FARM;
        };
    return new Problem(blame, String.valueOf(refusal.getMessage()));
  }

  private Refusal toRefusal() {
    return new Refusal(
        switch (blame) {
          case USAGE -> Refusal.Reason.USAGE;
          case MODEL -> Refusal.Reason.MODEL;
          case FARM -> Refusal.Reason.FARM;
        },
        message);
  }

  /** Whatever stopped a request, as a refusal. What is nobody's fault but ours is also logged. */
  public static Refusal refusal(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof Refusal refusal) {
      return refusal;
    }
    if (thrown instanceof devsoa.worker.protocol.Refusal refusal) {
      return of(refusal.failure()).toRefusal();
    }
    if (thrown instanceof UploadException upload) {
      return new Refusal(reason(upload), message);
    }
    if (thrown instanceof FarmException farm) {
      return new Refusal(reason(farm), message);
    }
    if (thrown instanceof InterruptedException) {
      return new Refusal(Refusal.Reason.FARM, "The server is shutting down.");
    }
    if (thrown instanceof IOException) {
      return new Refusal(
          Refusal.Reason.FARM,
          "The server cannot use its data folder (" + message + "): tell its operator.");
    }
    if (thrown instanceof UncheckedIOException io && io.getCause() != null) {
      return refusal(io.getCause());
    }
    LoggerFactory.getLogger(Problem.class).error("A fault in devsoa itself", thrown);
    return new Refusal(
        Refusal.Reason.FARM,
        "The server met a fault of its own (" + thrown + "). Its log has the details.");
  }

  private static Refusal.Reason reason(UploadException refused) {
    return switch (refused.reason()) {
      case INVALID, NO_ROOT -> Refusal.Reason.USAGE;
      case LIMIT -> Refusal.Reason.LIMIT;
      case UNKNOWN_MODEL -> Refusal.Reason.NOT_FOUND;
      case COMPILE_FAILED -> Refusal.Reason.MODEL;
      case STORAGE -> Refusal.Reason.FARM;
    };
  }

  private static Refusal.Reason reason(FarmException failure) {
    return switch (failure.code()) {
      case MODEL_FAILED -> Refusal.Reason.MODEL;
      case WRONG_USAGE -> Refusal.Reason.USAGE;
      case LIMIT_EXCEEDED -> Refusal.Reason.LIMIT;
      case FARM_FAILED, UNAUTHORIZED, NOT_FOUND -> Refusal.Reason.FARM;
    };
  }
}
