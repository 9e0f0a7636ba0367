import java.util.List;
import simView.ViewableDigraph;

/** What runs on one robot: its controller, and the activities that this starts. */
public class Robot extends ViewableDigraph {
  public Robot(int number, String hardware) {
    super("robot" + number);
    Controller controller = new Controller(number, hardware);
    add(controller);
    for (String port : List.of("order", "fromPartner")) {
      addInport(port);
      addCoupling(this, port, controller, port);
    }
    for (String port : List.of("sight", "report", "toPartner")) {
      addOutport(port);
      addCoupling(controller, port, this, port);
    }
  }
}
