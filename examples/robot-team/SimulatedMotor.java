import GenCol.entity;
import genDevs.modeling.abstractActivity;
import genDevs.modeling.message;

/** Stands in for a motor by taking as long as one. */
public class SimulatedMotor extends abstractActivity implements Device {
  private static final double MOVE_TIME = 1;

  public SimulatedMotor() {
    super("motor");
  }

  @Override
  public void perform(String move) {
    putInstantInput("move", new entity(move));
  }

  @Override
  public void deltext(double e, message x) {
    holdIn("moving", MOVE_TIME);
  }

  @Override
  public void deltint() {
    returnTheResult(new entity("done"));
    passivate();
  }
}
