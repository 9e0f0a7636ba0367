package devsoa.client.settings;

/** Says whether the activity with this name really runs, or is simulated. */
public record ActivityChoice(String name, boolean real) {

  static ActivityChoice parse(String text) {
    int equals = text.lastIndexOf('=');
    if (equals < 1) {
      throw Values.refusal(text, "NAME=real or NAME=simulated");
    }
    String mode = Values.oneOf("real", "simulated").apply(text.substring(equals + 1));
    return new ActivityChoice(text.substring(0, equals), mode.equals("real"));
  }

  public String mode() {
    return real ? "real" : "simulated";
  }
}
