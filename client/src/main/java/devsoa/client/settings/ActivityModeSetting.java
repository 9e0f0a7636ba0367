package devsoa.client.settings;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Whether the activity with this name really runs or is simulated. */
public record ActivityModeSetting(String name, boolean real) {

  static ActivityModeSetting parse(String text) {
    int equals = text.lastIndexOf('=');
    if (equals < 1) {
      throw ValueParsers.invalid(text, "NAME=real or NAME=simulated");
    }
    String mode = ValueParsers.oneOf("real", "simulated").apply(text.substring(equals + 1));
    return new ActivityModeSetting(text.substring(0, equals), mode.equals("real"));
  }

  @JsonProperty
  public String mode() {
    return real ? "real" : "simulated";
  }
}
