import GenCol.entity;
import genDevs.modeling.message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.TreeSet;
import simView.ViewableAtomic;

/** Queues jobs for the processors, and adds or removes one when the transducer advises it. */
public class Dispatcher extends ViewableAtomic {
  private final int mostProcessors;
  private final Deque<entity> queue = new ArrayDeque<>();
  private final TreeSet<Integer> idle = new TreeSet<>();
  private int processors;

  public Dispatcher(int mostProcessors) {
    super("dispatcher");
    if (mostProcessors < 1) {
      throw new IllegalArgumentException("At least one processor is needed.");
    }
    this.mostProcessors = mostProcessors;
    addInport("in");
    addInport("advice");
  }

  @Override
  public void initialize() {
    queue.clear();
    idle.clear();
    processors = 0;
    grow();
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    for (int number = 1; number <= processors; number++) {
      if (somethingOnPort(x, "done" + number)) {
        idle.add(number);
      }
    }
    if (somethingOnPort(x, "in")) {
      queue.add(getEntityOnPort(x, "in"));
    }
    if (somethingOnPort(x, "advice")) {
      boolean more = getNameOnPort(x, "advice").equals("grow");
      if (more && processors < mostProcessors) {
        grow();
      } else if (!more && processors > 1 && idle.contains(processors)) {
        shrink();
      }
    }
    schedule();
  }

  @Override
  public message out() {
    message output = new message();
    output.add(makeContent("to" + idle.first(), queue.getFirst()));
    return output;
  }

  @Override
  public void deltint() {
    idle.pollFirst();
    queue.removeFirst();
    schedule();
  }

  private void schedule() {
    if (queue.isEmpty() || idle.isEmpty()) {
      passivate();
    } else {
      holdIn("dispatching", 0);
    }
  }

  private void grow() {
    int number = ++processors;
    String name = "processor" + number;
    addModel(new Processor(name), String.valueOf(number)); // On the first server, the second, ...
    addOutport("dispatcher", "to" + number);
    addInport("dispatcher", "done" + number);
    addInport("transducer", "solved" + number);
    addCoupling("dispatcher", "to" + number, name, "in");
    addCoupling(name, "out", "dispatcher", "done" + number);
    addCoupling(name, "out", "transducer", "solved" + number);
    idle.add(number);
    System.out.println(getSimulationTime() + " added " + name);
  }

  private void shrink() {
    int number = processors--;
    removeModel("processor" + number);
    removeOutport("dispatcher", "to" + number);
    removeInport("dispatcher", "done" + number);
    removeInport("transducer", "solved" + number);
    idle.remove(number);
    System.out.println(getSimulationTime() + " removed processor" + number);
  }
}
