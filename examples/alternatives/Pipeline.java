import genDevs.modeling.IODevs;
import simView.ViewableDigraph;

/** Three stages in a row, each with a third of the work. */
public class Pipeline extends ViewableDigraph {
  public Pipeline(double work) {
    super("pipeline");
    addInport("in");
    addOutport("out");

    IODevs previous = this;
    for (int number = 1; number <= 3; number++) {
      Station stage = new Station("stage" + number, work / 3);
      add(stage);
      addCoupling(previous, previous == this ? "in" : "out", stage, "in");
      previous = stage;
    }
    addCoupling(previous, "out", this, "out");
  }
}
