import GenCol.entity;
import genDevs.modeling.message;
import simView.ViewableAtomic;

/**
 * Makes a step once the robot in front has made it and the one behind has caught up. It repeats the
 * turns of the robot in front, one step later, and then corrects by what its sensor shows.
 */
public class Pilot extends ViewableAtomic {
  private final boolean leads;
  private final boolean last;
  private final int steps;
  private final boolean adjusts;
  private int made;
  private boolean backReady;
  private Double nextTurn;
  private double turn;
  private double previousTurn;
  private Move move;

  public Pilot(boolean leads, boolean last, int steps, boolean adjusting) {
    super("pilot");
    this.leads = leads;
    this.last = last;
    this.steps = steps;
    this.adjusts = adjusting && !leads;
    addInport("fromFront");
    addInport("fromBack");
    addInport("sensed");
    addOutport("toFront");
    addOutport("toBack");
    addOutport("move");
  }

  @Override
  public void initialize() {
    made = 0;
    turn = 0;
    nextTurn = null;
    backReady = true;
    stepWhenReady();
  }

  @Override
  public void deltext(double e, message x) {
    backReady |= somethingOnPort(x, "fromBack");
    if (somethingOnPort(x, "fromFront")) {
      nextTurn = getRealValueOnPort(x, "fromFront");
    }
    if (getEntityOnPort(x, "sensed") instanceof Body.Echo echo) {
      if (move.endsStep) {
        holdIn("signalling", 0);
      } else {
        order(Move.correction(echo.bearing, echo.range - Move.STEP));
      }
    } else if (phaseIs("waiting")) {
      stepWhenReady();
    }
  }

  @Override
  public message out() {
    message output = new message();
    if (phaseIs("ordering")) {
      output.add(makeContent("move", move));
      return output;
    }
    output.add(makeContent("toFront", new entity("ready")));
    return outputRealOnPort(output, previousTurn, "toBack");
  }

  @Override
  public void deltint() {
    if (phaseIs("ordering")) {
      passivateIn("moving");
    } else {
      stepWhenReady();
    }
  }

  private void stepWhenReady() {
    if (made == steps || !backReady || (!leads && nextTurn == null)) {
      passivateIn("waiting");
      return;
    }
    made++;
    previousTurn = turn;
    turn = leads ? zigzag() : nextTurn;
    nextTurn = null;
    backReady = last;
    order(Move.step(turn, adjusts));
  }

  /** The leader's route: 45 degrees to the left and back again, every five steps. */
  private double zigzag() {
    if (made % 5 != 0) {
      return 0;
    }
    return made % 10 == 0 ? -Math.PI / 4 : Math.PI / 4;
  }

  private void order(Move next) {
    move = next;
    holdIn("ordering", 0);
  }
}
