import genDevs.modeling.content;
import genDevs.modeling.message;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import simView.ViewableAtomic;

/** Looks at the backlog every 20 time units, and advises more processors or fewer. */
public class Transducer extends ViewableAtomic {
  private static final double PERIOD = 20;

  private final Map<String, Double> unsolvedSince = new HashMap<>();
  private final Map<String, Integer> solvedByPort = new TreeMap<>();
  private int solved;
  private double turnaround;

  public Transducer() {
    super("transducer");
    addInport("arrived");
    addOutport("advice");
  }

  @Override
  public void initialize() {
    unsolvedSince.clear();
    solvedByPort.clear();
    solved = 0;
    turnaround = 0;
    holdIn("observing", PERIOD);
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      content input = x.read(i);
      String job = input.getValue().toString();
      if (input.getPortName().equals("arrived")) {
        unsolvedSince.put(job, getSimulationTime());
      } else { // One of the ports solved1, solved2, ... that the dispatcher adds.
        solved++;
        solvedByPort.merge(input.getPortName(), 1, Integer::sum);
        turnaround += getSimulationTime() - unsolvedSince.remove(job);
      }
    }
    if (solved == Generator.JOBS) {
      System.out.printf(
          "%s all %d jobs solved, mean turnaround %.1f, by port %s%n",
          getSimulationTime(), solved, turnaround / solved, solvedByPort);
      passivate();
    }
  }

  @Override
  public message out() {
    if (unsolvedSince.size() > 4) {
      return outputNameOnPort("grow", "advice");
    }
    return unsolvedSince.size() < 2 ? outputNameOnPort("shrink", "advice") : new message();
  }

  @Override
  public void deltint() {
    holdIn("observing", PERIOD);
  }
}
