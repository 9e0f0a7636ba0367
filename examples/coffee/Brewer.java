import java.util.List;

/** Coordinates the panel, the sprayer and the warmer through one brew. */
public class Brewer extends Reactive {
  private enum Stage {
    IDLE,
    BREWING,
    READY
  }

  private Stage stage = Stage.IDLE;
  private boolean water;
  private String pot = "empty pot";

  public Brewer() {
    super("brewer", List.of("news"), List.of("spray", "light"));
  }

  @Override
  protected void react(String port, String news) {
    switch (news) {
      case "button" -> start();
      case "water" -> water = true;
      case "no water" -> finish();
      default -> potChanged(news);
    }
  }

  private void start() {
    if (stage == Stage.BREWING) {
      return;
    }
    if (!water) {
      say("cannot brew without water");
    } else if (!pot.equals("empty pot")) {
      say("cannot brew without an empty pot");
    } else {
      stage = Stage.BREWING;
      send("spray", "on");
    }
  }

  private void finish() {
    water = false;
    stage = Stage.READY;
    send("light", "on");
  }

  private void potChanged(String now) {
    pot = now;
    if (stage == Stage.BREWING) {
      send("spray", pot.equals("no pot") ? "off" : "on");
    } else if (stage == Stage.READY && pot.equals("empty pot")) {
      stage = Stage.IDLE;
      send("light", "off");
    }
  }
}
