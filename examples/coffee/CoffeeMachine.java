import GenCol.entity;
import java.util.List;
import simView.ViewableDigraph;

/** The controller with models of its hardware. What a person does arrives on the port "user". */
public class CoffeeMachine extends ViewableDigraph {
  public CoffeeMachine() {
    super("machine");
    addInport("user");
    for (String action : List.of("fill", "brew", "lift", "pour", "replace")) {
      addTestInput("user", new entity(action));
    }

    Controller controller = new Controller();
    Boiler boiler = new Boiler();
    Plate plate = new Plate();
    add(controller);
    add(boiler);
    add(plate);

    addCoupling(this, "user", controller, "user");
    addCoupling(this, "user", boiler, "user");
    addCoupling(this, "user", plate, "user");
    addCoupling(controller, "boiler", boiler, "command");
    addCoupling(controller, "plate", plate, "heat");
    addCoupling(boiler, "water", controller, "water");
    addCoupling(boiler, "drip", plate, "drip");
    addCoupling(plate, "pot", controller, "pot");
  }
}
