import simView.ViewableDigraph;

/** A line of robots, each coupled only to its neighbours, and a surveyor who measures them. */
public class Convoy extends ViewableDigraph {
  public Convoy() {
    this(10);
  }

  public Convoy(int robots) {
    this(robots, 30, 1, true);
  }

  /** At a noise of 1, a move errs by up to 8% of its length and 2 degrees. */
  public Convoy(int robots, int steps, double noise, boolean adjusting) {
    super("convoy");
    if (robots < 2 || steps < 1) {
      throw new IllegalArgumentException("A convoy needs two robots or more, and a step or more.");
    }
    addOutport("error");
    Surveyor surveyor = new Surveyor(robots, steps);
    add(surveyor);
    addCoupling(surveyor, "error", this, "error");

    Robot front = null;
    for (int place = 0; place < robots; place++) {
      Pilot pilot = new Pilot(place == 0, place == robots - 1, steps, adjusting);
      Robot robot = new Robot(place, pilot, new Body(place, place == 0 ? 0 : noise));
      add(robot);
      addCoupling(robot, "error", surveyor, "error");
      if (front != null) {
        addCouplingWithDelay(front, "toBack", robot, "fromFront", 0.01, 0.03);
        addCouplingWithDelay(robot, "toFront", front, "fromBack", 0.01, 0.03);
        addCoupling(front, "pose", robot, "frontPose"); // Not radio: what its sensor can see.
      }
      front = robot;
    }
  }
}
