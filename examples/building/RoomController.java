import genDevs.modeling.message;
import simView.ViewableAtomic;

/**
 * Event-based control of one room. After each command it expects the next reading within a window
 * of time, and near the value that the command should bring about. Anything else is an error: it
 * switches the room off and waits for a restart.
 */
public class RoomController extends ViewableAtomic {
  private static final double WINDOW_OPENS = 9;
  private static final double WINDOW_LENGTH = 2;
  private static final double TOLERANCE = 1;
  private static final double DEAD_BAND = 0.25;

  private final String room;
  private double scheduled;
  private Double guestsWish;
  private Command command;
  private double expected;
  private String error;

  public RoomController(int room) {
    super("controller" + room);
    this.room = String.valueOf(room);
    addInport("reading");
    addInport("setPoint");
    addInport("guest");
    addInport("restart");
    addInport("end");
    addOutport("command");
    addOutport("error");
    setOutportPriority("error", 1);
  }

  @Override
  public void initialize() {
    guestsWish = null;
    passivateIn("starting");
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      String value = x.read(i).getValue().toString();
      if (messageOnPort(x, "setPoint", i)) {
        scheduled = Double.parseDouble(value);
      } else if (messageOnPort(x, "guest", i) && value.startsWith(room + ":")) {
        hearGuest(value.substring(room.length() + 1));
      } else if (messageOnPort(x, "restart", i) && value.equals(room) && phaseIs("failed")) {
        passivateIn("starting");
      }
    }
    if (somethingOnPort(x, "end")) {
      passivateIn("ended");
    } else if (somethingOnPort(x, "reading")) {
      judge(getRealValueOnPort(x, "reading"));
    }
  }

  @Override
  public message out() {
    if (phaseIs("commanding")) {
      return outputNameOnPort(command.name(), "command");
    } else if (phaseIs("failing")) {
      message off = outputNameOnPort(Command.OFF.name(), "command");
      return outputNameOnPort(off, room + ":" + error, "error");
    }
    return new message();
  }

  @Override
  public void deltint() {
    switch (phase) {
      case "commanding" -> holdIn("waiting", WINDOW_OPENS);
      case "waiting" -> holdIn("window", WINDOW_LENGTH);
      case "window" -> fail("too late");
      default -> passivateIn("failed");
    }
  }

  private void judge(double reading) {
    if (phaseIs("waiting")) {
      fail("too early");
    } else if (phaseIs("window") && Math.abs(reading - expected) > TOLERANCE) {
      fail("wrong value");
    } else if (phaseIs("window") || phaseIs("starting")) {
      double excess = reading - (guestsWish == null ? scheduled : guestsWish);
      command =
          excess < -DEAD_BAND ? Command.HEAT : excess > DEAD_BAND ? Command.COOL : Command.OFF;
      expected = reading + command.rate * Room.READING_PERIOD;
      holdIn("commanding", 0);
    }
  }

  private void fail(String reason) {
    error = reason;
    holdIn("failing", 0);
  }

  private void hearGuest(String wish) {
    String answer;
    if (wish.equals("auto")) {
      guestsWish = null;
      answer = "back on the schedule";
    } else if (wish.matches("[12]\\d(\\.\\d+)?")) {
      guestsWish = Double.valueOf(wish);
      answer = "the guest sets " + guestsWish;
    } else {
      answer = "'" + wish + "' is neither auto nor a temperature from 10 to 29";
    }
    System.out.printf("%4.0f room %s: %s%n", getSimulationTime(), room, answer);
  }
}
