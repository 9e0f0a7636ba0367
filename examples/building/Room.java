import genDevs.modeling.message;
import simView.ViewableAtomic;

/**
 * The environment of a controller: a room, with a thermometer that can be made to go wrong once.
 */
public class Room extends ViewableAtomic {
  static final double READING_PERIOD = 10;

  private final int number;
  private double temperature;
  private Command command;
  private String fault;
  private double misreading;

  public Room(int number) {
    super("room" + number);
    this.number = number;
    addInport("command");
    addInport("fault");
    addInport("end");
    addOutport("reading");
  }

  @Override
  public void initialize() {
    temperature = 15;
    command = Command.OFF;
    fault = "";
    misreading = 0;
    holdIn("sensing", READING_PERIOD / 2);
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    temperature += command.rate * e;
    for (int i = 0; i < x.getLength(); i++) {
      String value = x.read(i).getValue().toString();
      if (messageOnPort(x, "command", i)) {
        command = Command.valueOf(value);
      } else if (messageOnPort(x, "fault", i) && value.startsWith(number + ":")) {
        noteFault(value.substring(value.indexOf(':') + 1));
      }
    }
    if (somethingOnPort(x, "end")) {
      passivate();
    }
  }

  @Override
  public message out() {
    double degrees = temperature + command.rate * sigma + misreading;
    return outputRealOnPort(Math.round(degrees * 100) / 100.0, "reading");
  }

  @Override
  public void deltint() {
    temperature += command.rate * sigma;
    if (getSimulationTime() % 600 >= 600 - READING_PERIOD) {
      System.out.printf("%4.0f room %d: %.1f degrees%n", getSimulationTime(), number, temperature);
    }
    misreading = fault.equals("wrong") ? 15 : 0;
    double shift = fault.equals("early") ? -5 : fault.equals("late") ? 5 : 0;
    fault = "";
    holdIn("sensing", READING_PERIOD + shift);
  }

  private void noteFault(String kind) {
    if (kind.matches("early|late|wrong")) {
      fault = kind;
    } else {
      System.out.printf(
          "%4.0f room %d: '%s' is not early, late or wrong%n", getSimulationTime(), number, kind);
    }
  }
}
