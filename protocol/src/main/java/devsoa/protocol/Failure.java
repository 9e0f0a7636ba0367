package devsoa.protocol;

import java.util.Optional;

/**
 * Why a worker cannot go on. The message is whole and ready to be shown.
 *
 * @param at where in the order of events it happened, if a model's function was running
 */
public record Failure(Blame blame, String message, Optional<EventStamp> at) {
  public static Failure of(Blame blame, String message) {
    return new Failure(blame, message, Optional.empty());
  }

  /** Whose fault it is, which decides the exit status. */
  public enum Blame {
    MODEL,
    USAGE,
    FARM
  }
}
