import GenCol.entity;
import genDevs.modeling.content;
import genDevs.modeling.message;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import simView.ViewableAtomic;

/**
 * The control software of a robot, the same in every step from simulation to live operation. It
 * searches as the manager orders, and then leads or follows its partner without the manager.
 */
public class Controller extends ViewableAtomic {
  private static final int MARCH_STEPS = 8;

  private enum Task {
    SEARCHING,
    LINING_UP,
    LEADING,
    CLOSING_UP,
    FOLLOWING
  }

  private final int number;
  private final String hardware;
  private final Deque<String> plan = new ArrayDeque<>();
  private Device motor;
  private Device sensors;
  private Task task;
  private Sight sight;
  private message outbox;
  private int steps;
  private int turns;

  public Controller(int number, String hardware) {
    super("controller");
    this.number = number;
    this.hardware = hardware;
    addInport("order");
    addInport("fromPartner");
    addOutport("sight");
    addOutport("report");
    addOutport("toPartner");
  }

  @Override
  public void initialize() {
    motor =
        chooseActivity(
            "motor" + number, () -> RealDevice.motor(hardware, number), SimulatedMotor::new);
    sensors =
        chooseActivity(
            "sensors" + number,
            () -> RealDevice.sensors(hardware, number),
            () -> new SimulatedSensors(number));
    startActivity(motor);
    startActivity(sensors);
    task = Task.SEARCHING;
    steps = 0;
    deltint();
  }

  @Override
  public void deltext(double e, message x) {
    for (int i = 0; i < x.getLength(); i++) {
      content input = x.read(i);
      String[] words = input.getValue().toString().split(" ");
      if (input.getValue() instanceof Sight seen) {
        sight = seen;
        carryOn();
      } else if (input.getPortName().equals("outputFromActivity")) {
        sensors.perform(plan.removeFirst()); // The motor is done.
      } else {
        obey(words[0], words.length > 1 ? Integer.parseInt(words[1]) : 0);
      }
    }
    holdIn(task.name(), outbox.isEmpty() ? INFINITY : 0);
  }

  @Override
  public message out() {
    return outbox;
  }

  @Override
  public void deltint() {
    outbox = new message();
    passivateIn(task.name());
  }

  /** The first three come from the manager, and the rest from the partner. */
  private void obey(String order, int quarterTurns) {
    switch (order) {
      case "look" -> sensors.perform("stay");
      case "wander" -> move(isClear() ? "forward" : "right");
      case "lead" -> {
        task = Task.LINING_UP;
        send("report", new entity("leads"));
        plan.addAll(Collections.nCopies(quarterTurns, "right"));
        carryOn();
      }
      case "ready" -> leadOneStep();
      case "step" -> {
        // Into the leader's old cell, and then round the same corner.
        task = Task.FOLLOWING;
        plan.add("forward");
        plan.addAll(Collections.nCopies(quarterTurns, "right"));
        carryOn();
      }
      case "come" -> {
        send("report", new entity("follows"));
        task = Task.CLOSING_UP;
        carryOn();
      }
      case "halt" -> halt("kept the leader straight ahead at " + steps + " steps");
      default -> throw new IllegalArgumentException("There is no order '" + order + "'.");
    }
  }

  /** Makes the next move of the plan, or decides what comes after it. */
  private void carryOn() {
    if (!plan.isEmpty()) {
      motor.perform(plan.getFirst());
      return;
    }
    switch (task) {
      case SEARCHING -> send("sight", sight);
      case LINING_UP -> send("toPartner", new entity("come"));
      case CLOSING_UP -> closeUp();
      case LEADING -> send("toPartner", new entity("step " + turns));
      case FOLLOWING -> {
        steps += isClear() ? 0 : 1;
        send("toPartner", new entity("ready"));
      }
    }
  }

  private void closeUp() {
    if (isClear()) {
      move("forward");
    } else {
      send("toPartner", new entity("ready"));
    }
  }

  private void leadOneStep() {
    if (steps == MARCH_STEPS) {
      send("toPartner", new entity("halt"));
      halt("led for " + steps + " steps");
      return;
    }
    task = Task.LEADING;
    steps++;
    // The first way that is free: ahead, to the right or to the left.
    turns = isClear() ? 0 : sight.distance(Sight.RIGHT) > 0 ? 1 : 3;
    plan.addAll(Collections.nCopies(turns, "right"));
    plan.add("forward");
    carryOn();
  }

  private void halt(String summary) {
    motor.kill();
    sensors.kill();
    send("report", new entity(summary + ", and sees " + sight));
  }

  private void move(String move) {
    plan.add(move);
    carryOn();
  }

  private boolean isClear() {
    return sight.distance(Sight.AHEAD) > 0;
  }

  private void send(String port, entity value) {
    outbox.add(makeContent(port, value));
  }
}
