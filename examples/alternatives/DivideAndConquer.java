import simView.ViewableDigraph;

/** Splits a job among three workers, and joins their parts. Splitting takes 1 and joining 3.5. */
public class DivideAndConquer extends ViewableDigraph {
  public DivideAndConquer(double work) {
    super("divide-and-conquer");
    addInport("in");
    addOutport("out");

    Station splitter = new Station("splitter", 1);
    Station joiner = new Station("joiner", 3.5, 3);
    add(splitter);
    add(joiner);
    addCoupling(this, "in", splitter, "in");
    addCoupling(joiner, "out", this, "out");
    for (int number = 1; number <= 3; number++) {
      Station worker = new Station("worker" + number, work / 3);
      add(worker);
      addCoupling(splitter, "out", worker, "in");
      addCoupling(worker, "out", joiner, "in");
    }
  }
}
