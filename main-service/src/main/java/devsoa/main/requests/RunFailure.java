package devsoa.main.requests;

import devsoa.protocol.Failure;
import devsoa.protocol.Failure.Blame;
import devsoa.simulation.FarmException;
import devsoa.uploads.UploadException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.slf4j.LoggerFactory;

/** Why a run or an experiment failed, in words for the user. */
public record RunFailure(Blame blame, String message) {
  public static RunFailure of(Failure failure) {
    return new RunFailure(failure.blame(), failure.message());
  }

  /** Puts whatever stopped a run into words, and decides whose fault it is. */
  public static RunFailure of(Throwable thrown) {
    RequestRefusedException refusal = asRefusal(thrown);
    Blame blame =
        switch (refusal.reason()) {
          case USAGE, NOT_FOUND -> Blame.USAGE;
          case MODEL -> Blame.MODEL;
          case NOT_ALLOWED, LIMIT, FARM -> Blame.FARM;
        };
    return new RunFailure(blame, String.valueOf(refusal.getMessage()));
  }

  private RequestRefusedException toRefusal() {
    return new RequestRefusedException(
        switch (blame) {
          case USAGE -> RequestRefusedException.Reason.USAGE;
          case MODEL -> RequestRefusedException.Reason.MODEL;
          case FARM -> RequestRefusedException.Reason.FARM;
        },
        message);
  }

  /** Whatever stopped a request, as a refusal. What is nobody's fault but ours is also logged. */
  public static RequestRefusedException asRefusal(Throwable thrown) {
    String message = String.valueOf(thrown.getMessage());
    if (thrown instanceof RequestRefusedException refusal) {
      return refusal;
    }
    if (thrown instanceof devsoa.protocol.FailureException refusal) {
      return of(refusal.failure()).toRefusal();
    }
    if (thrown instanceof UploadException upload) {
      return new RequestRefusedException(reason(upload), message);
    }
    if (thrown instanceof FarmException farm) {
      return new RequestRefusedException(reason(farm), message);
    }
    if (thrown instanceof InterruptedException) {
      return new RequestRefusedException(
          RequestRefusedException.Reason.FARM, "The server is shutting down.");
    }
    if (thrown instanceof IOException) {
      return new RequestRefusedException(
          RequestRefusedException.Reason.FARM,
          "The server cannot use its data folder (" + message + "): tell its operator.");
    }
    if (thrown instanceof UncheckedIOException io && io.getCause() != null) {
      return asRefusal(io.getCause());
    }
    LoggerFactory.getLogger(RunFailure.class).error("A fault in devsoa itself", thrown);
    return new RequestRefusedException(
        RequestRefusedException.Reason.FARM,
        "The server met a fault of its own (" + thrown + "). Its log has the details.");
  }

  private static RequestRefusedException.Reason reason(UploadException refused) {
    return switch (refused.reason()) {
      case INVALID, NO_ROOT -> RequestRefusedException.Reason.USAGE;
      case LIMIT -> RequestRefusedException.Reason.LIMIT;
      case UNKNOWN_MODEL -> RequestRefusedException.Reason.NOT_FOUND;
      case COMPILE_FAILED -> RequestRefusedException.Reason.MODEL;
      case STORAGE -> RequestRefusedException.Reason.FARM;
    };
  }

  private static RequestRefusedException.Reason reason(FarmException failure) {
    return switch (failure.code()) {
      case MODEL_FAILED -> RequestRefusedException.Reason.MODEL;
      case WRONG_USAGE -> RequestRefusedException.Reason.USAGE;
      case LIMIT_EXCEEDED -> RequestRefusedException.Reason.LIMIT;
      case FARM_FAILED, UNAUTHORIZED, NOT_FOUND -> RequestRefusedException.Reason.FARM;
    };
  }
}
