import GenCol.entity;
import genDevs.modeling.abstractActivity;
import genDevs.modeling.message;

/**
 * Stands in for the infrared sensors: tells the field how the robot moved, and asks what it sees.
 */
public class SimulatedSensors extends abstractActivity implements Device {
  public SimulatedSensors(int robot) {
    super("sensors");
    addInport("sight");
    addOutport("moved");
    addActivityCoupling("sensors", "moved", "field", "moved" + robot);
    addActivityCoupling("field", "sight" + robot, "sensors", "sight");
  }

  @Override
  public void perform(String move) {
    sendInstantOutput("moved", new entity(move));
  }

  @Override
  public void deltext(double e, message x) {
    returnTheResult(getEntityOnPort(x, "sight"));
  }
}
