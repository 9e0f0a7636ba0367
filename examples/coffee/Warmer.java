import java.util.List;

/** Heats the plate exactly while a pot with coffee stands on it. */
public class Warmer extends Reactive {
  public Warmer() {
    super("warmer", List.of("pot"), List.of("plate", "news"));
  }

  @Override
  protected void react(String port, String value) {
    send("plate", value.equals("coffee") ? "on" : "off");
    send("news", value);
  }
}
