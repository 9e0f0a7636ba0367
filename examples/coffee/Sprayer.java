import java.util.List;

/** Runs the boiler as the brewer asks, but never without water. */
public class Sprayer extends Reactive {
  private boolean wet;

  public Sprayer() {
    super("sprayer", List.of("water", "spray"), List.of("boiler", "news"));
  }

  @Override
  protected void react(String port, String value) {
    if (port.equals("water")) {
      wet = value.equals("full");
      send("news", wet ? "water" : "no water");
      send("boiler", "off");
    } else if (wet) {
      send("boiler", value);
    }
  }
}
