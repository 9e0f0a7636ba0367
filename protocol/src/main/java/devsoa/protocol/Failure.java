package devsoa.protocol;

import java.util.Optional;

/**
 * Why a run cannot go on. The message is a complete sentence for the user.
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
