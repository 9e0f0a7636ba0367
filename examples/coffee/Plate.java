import java.util.List;

/** Hardware: the warming plate, the pot, and the sensor that weighs it. */
public class Plate extends Reactive {
  private boolean potInPlace = true;
  private int cups;
  private String heat = "off";

  public Plate() {
    super("plate", List.of("user", "drip", "heat"), List.of("pot"));
  }

  @Override
  protected void react(String port, String value) {
    String before = sensed();
    if (port.equals("drip")) {
      say(potInPlace ? "the pot holds " + ++cups : "a cup is spilled");
    } else if (port.equals("heat") && !value.equals(heat)) {
      heat = value;
      say("heat " + heat);
    } else if (value.equals("lift") || value.equals("replace")) {
      potInPlace = value.equals("replace");
    } else if (value.equals("pour") && !potInPlace) {
      cups = 0;
    }
    if (!sensed().equals(before)) {
      send("pot", sensed());
    }
  }

  private String sensed() {
    if (!potInPlace) {
      return "no pot";
    }
    return cups == 0 ? "empty pot" : "coffee";
  }
}
