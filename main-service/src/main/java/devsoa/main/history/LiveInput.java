package devsoa.main.history;

import devsoa.protocol.Injection;
import devsoa.protocol.Value;
import java.util.Optional;

/**
 * An input that was injected while the run was under way. Injecting it again at the same position
 * schedules it for the same tag.
 *
 * @param time the model time that the user asked for; 0 for as soon as possible
 */
public record LiveInput(
    Position injectedAt, double time, String component, String port, String value) {
  public static LiveInput of(Position injectedAt, Injection input) {
    return new LiveInput(
        injectedAt,
        input.time().orElse(0.0),
        input.component(),
        input.port(),
        input.value().text());
  }

  public Injection injection() {
    return new Injection(Optional.of(time), component, port, Value.named(value));
  }
}
