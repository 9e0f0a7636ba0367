import simView.ViewableDigraph;

/** The software of one floor: its controller, and one for each room. */
public class ControlUnit extends ViewableDigraph {
  public ControlUnit(int floor, int rooms) {
    super("floor" + floor);
    addInport("setPoint");
    addInport("guest");
    addInport("end");

    FloorController master = new FloorController("floor " + floor);
    add(master);
    addCoupling(this, "setPoint", master, "setPoint");
    for (int number = 100 * floor + 1; number <= 100 * floor + rooms; number++) {
      addInport("reading" + number);
      addOutport("command" + number);
      RoomController controller = new RoomController(number);
      add(controller);
      addCoupling(master, "setPoint", controller, "setPoint");
      addCoupling(master, "restart", controller, "restart");
      addCoupling(controller, "error", master, "error");
      addCoupling(this, "guest", controller, "guest");
      addCoupling(this, "end", controller, "end");
      addCoupling(this, "reading" + number, controller, "reading");
      addCoupling(controller, "command", this, "command" + number);
    }
  }
}
