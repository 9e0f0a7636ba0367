import simView.ViewableDigraph;

/** The experimental frame: it makes the load and measures what comes back. */
public class Frame extends ViewableDigraph {
  public Frame(double period, double observationTime) {
    super("frame");
    addInport("solved");
    addInport("stop");
    addOutport("out");
    addOutport("throughput");

    Generator generator = new Generator(period);
    Transducer transducer = new Transducer(observationTime);
    add(generator);
    add(transducer);

    addCoupling(this, "solved", transducer, "solved");
    addCoupling(this, "stop", generator, "stop");
    addCoupling(generator, "out", this, "out");
    addCoupling(generator, "out", transducer, "arrived");
    addCoupling(transducer, "throughput", generator, "stop");
    addCoupling(transducer, "throughput", this, "throughput");
  }
}
