import simView.ViewableDigraph;

/** The control software of one robot, with its own piece of the environment. */
public class Robot extends ViewableDigraph {
  public Robot(int place, Pilot pilot, Body body) {
    super("robot" + place);
    add(pilot);
    add(body);
    addCoupling(pilot, "move", body, "move");
    addCoupling(body, "sensed", pilot, "sensed");

    for (String side : new String[] {"Front", "Back"}) {
      addInport("from" + side);
      addOutport("to" + side);
      addCoupling(this, "from" + side, pilot, "from" + side);
      addCoupling(pilot, "to" + side, this, "to" + side);
    }
    addInport("frontPose");
    addOutport("pose");
    addOutport("error");
    addCoupling(this, "frontPose", body, "frontPose");
    addCoupling(body, "pose", this, "pose");
    addCoupling(body, "error", this, "error");
  }
}
