package devsoa.protocol;

import devsoa.engine.message.Tag;
import java.util.List;

/**
 * Everything that made a real-time run differ from the same run in logical time. A replay also
 * needs the run's seed. Components are named by path, starting with the root.
 *
 * @param endTime the model time that the recorded run reached
 */
public record Recording(List<Entry> entries, double endTime) {
  /** One difference. */
  public sealed interface Entry {}

  /** A value from a person, a driver or an activity, as one atomic received it. */
  public record Input(Tag tag, String receiver, String port, Value value) implements Entry {}

  /** A coupling's delay that was left out, because the coupling crossed servers. */
  public record Bypassed(String relay) implements Entry {}

  /** A structure change that reached a server late. A replay makes it on time, and warns. */
  public record LateChange(Tag tag) implements Entry {}

  /**
   * A message that was not delivered at its own tag.
   *
   * @param ordinal its position among what the sender emitted at that tag
   * @param delivered {@link Tag#NEVER} if it expired
   */
  public record Diverted(
      Tag sent, String sender, int ordinal, String receiver, String port, Tag delivered)
      implements Entry {}
}
