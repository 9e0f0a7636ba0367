import simView.ViewableDigraph;

/** The machine's software. It meets the hardware only at its ports. */
public class Controller extends ViewableDigraph {
  public Controller() {
    super("controller");
    addInport("user");
    addInport("water");
    addInport("pot");
    addOutport("boiler");
    addOutport("plate");

    Panel panel = new Panel();
    Brewer brewer = new Brewer();
    Sprayer sprayer = new Sprayer();
    Warmer warmer = new Warmer();
    add(panel);
    add(brewer);
    add(sprayer);
    add(warmer);

    addCoupling(this, "user", panel, "user");
    addCoupling(this, "water", sprayer, "water");
    addCoupling(this, "pot", warmer, "pot");
    addCoupling(panel, "news", brewer, "news");
    addCoupling(sprayer, "news", brewer, "news");
    addCoupling(warmer, "news", brewer, "news");
    addCoupling(brewer, "light", panel, "light");
    addCoupling(brewer, "spray", sprayer, "spray");
    addCoupling(sprayer, "boiler", this, "boiler");
    addCoupling(warmer, "plate", this, "plate");
  }
}
