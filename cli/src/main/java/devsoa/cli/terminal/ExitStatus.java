package devsoa.cli.terminal;

import devsoa.client.results.FailureInfo;
import devsoa.client.results.RunState;
import devsoa.common.DevsoaException;
import org.jspecify.annotations.Nullable;

/** The exit statuses of the command. */
public final class ExitStatus {

  public static final int FINISHED = 0;
  public static final int MODEL = 1;
  public static final int USAGE = 2;
  public static final int FARM = 3;

  /** As a shell reports Ctrl-C. */
  public static final int CANCELLED = 130;

  private ExitStatus() {}

  public static int of(DevsoaException.Kind kind) {
    return switch (kind) {
      case MODEL -> MODEL;
      case USAGE -> USAGE;
      case FARM -> FARM;
    };
  }

  /** For a run or an experiment that has ended. */
  public static int of(RunState state, @Nullable FailureInfo failure) {
    if (failure != null) {
      return of(failure.kind());
    }
    return state == RunState.FINISHED ? FINISHED : state == RunState.CANCELLED ? CANCELLED : FARM;
  }
}
