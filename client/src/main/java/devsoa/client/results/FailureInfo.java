package devsoa.client.results;

import devsoa.client.errors.DevsoaException;

/** Why a run or an experiment failed, and whose problem that is. */
public record FailureInfo(DevsoaException.Kind kind, String message) {

  public DevsoaException toException() {
    return new DevsoaException(kind, message, null);
  }
}
