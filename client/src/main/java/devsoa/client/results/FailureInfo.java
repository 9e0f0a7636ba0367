package devsoa.client.results;

import devsoa.common.DevsoaException;
import org.jspecify.annotations.Nullable;

/** Why a run or an experiment failed, and whether the model, the request or the farm caused it. */
public record FailureInfo(DevsoaException.Kind kind, String message) {

  /** Null without a message. A failure whose kind the server did not give counts as the farm's. */
  static @Nullable FailureInfo of(DevsoaException.@Nullable Kind kind, @Nullable String message) {
    return message == null
        ? null
        : new FailureInfo(kind == null ? DevsoaException.Kind.FARM : kind, message);
  }

  public DevsoaException toException() {
    return new DevsoaException(kind, message, null);
  }
}
