import simView.ViewableDigraph;

/** The receiving end of the link. A driver joins its two ports to the network. */
public class Station extends ViewableDigraph {
  public Station() {
    super("station");
    addInport("frame");
    addOutport("ack");

    Receiver receiver = new Receiver();
    Application application = new Application();
    add(application);
    add(receiver);

    addCoupling(this, "frame", receiver, "frame");
    addCoupling(receiver, "ack", this, "ack");
    addCoupling(receiver, "data", application, "data");
  }
}
