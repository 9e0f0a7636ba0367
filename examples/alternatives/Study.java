import genDevs.modeling.IODevs;
import genDevs.modeling.specEntity;
import simView.ViewableDigraph;

/** Puts three designs of a processor through the same trial, one after the other. */
public class Study extends ViewableDigraph {
  /** The work in one job. */
  private static final double WORK = 9;

  public Study() {
    this(4);
  }

  public Study(double period) {
    super("study");
    Station single = new Station("single", WORK);
    Trial trial = new Trial(single.getName(), period);
    Designs designs = new Designs(single.getName());
    add(trial);
    add(single);
    add(designs);

    addCoupling(trial, "out", single, "in");
    addCoupling(single, "out", trial, "solved");
    addCoupling(trial, "finished", designs, "next");
    addCoupling(designs, "started", trial, "start");
    addCoupling(designs, "done", trial, "conclude");
  }

  /** The specializations of the processor that follow the first. */
  private static final class Designs extends specEntity {
    Designs(String first) {
      super("designs", first);
    }

    @Override
    protected IODevs specialization(int number) {
      return switch (number) {
        case 1 -> new DivideAndConquer(WORK);
        case 2 -> new Pipeline(WORK);
        default -> null;
      };
    }
  }
}
