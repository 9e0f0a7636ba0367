import java.util.List;

/** The brew button and the indicator light. */
public class Panel extends Reactive {
  public Panel() {
    super("panel", List.of("user", "light"), List.of("news"));
  }

  @Override
  protected void react(String port, String value) {
    if (port.equals("light")) {
      say("light " + value);
    } else if (value.equals("brew")) {
      send("news", "button");
    } else if (!List.of("fill", "lift", "pour", "replace").contains(value)) {
      say("'" + value + "' does nothing; try fill, brew, lift, pour or replace");
    }
  }
}
