import simView.ViewableDigraph;

/** Two robots, the manager that brings them together, and the field of the virtual tests. */
public class Team extends ViewableDigraph {
  public Team() {
    this("127.0.0.1:9102");
  }

  /** The address is where motors and sensors are reached when the run file maps them to real. */
  public Team(String hardware) {
    super("team");
    Manager manager = new Manager();
    add(manager);
    add(new Field());
    for (int number = 1; number <= 2; number++) {
      Robot robot = new Robot(number, hardware);
      add(robot);
      // The radio.
      addCouplingWithDelay(manager, "order" + number, robot, "order", 0.02, 0.1);
      addCouplingWithDelay(robot, "sight", manager, "sight" + number, 0.02, 0.1);
      addCouplingWithDelay(robot, "report", manager, "report" + number, 0.02, 0.1);
    }
  }
}
