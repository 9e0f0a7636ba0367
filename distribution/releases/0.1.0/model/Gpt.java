import simView.ViewableDigraph;

/** A processor under test in an experimental frame. */
public class Gpt extends ViewableDigraph {
  public Gpt() {
    this(10, 15, 100);
  }

  public Gpt(double period, double processingTime, double observationTime) {
    super("gpt");
    addInport("stop");
    addOutport("throughput");

    Frame frame = new Frame(period, observationTime);
    Processor processor = new Processor(processingTime);
    add(frame);
    add(processor);

    addCoupling(this, "stop", frame, "stop");
    addCoupling(frame, "out", processor, "in");
    addCoupling(processor, "out", frame, "solved");
    addCoupling(frame, "throughput", this, "throughput");
  }
}
