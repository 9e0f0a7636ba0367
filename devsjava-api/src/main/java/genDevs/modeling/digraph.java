package genDevs.modeling;

import devsoa.api.Composition;
import devsoa.api.CoupledModelClass;
import devsoa.api.DelayRelayIndex;
import devsoa.api.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** A coupled model. Its constructor calls {@link #add} and {@link #addCoupling}. */
@CoupledModelClass
public class digraph extends devs implements coupledDevs {
  protected ComponentsInterface components = new Components(this);
  private Composition composition;
  private int delays;

  public digraph(String name) {
    super(name);
  }

  @Override
  public void add(IODevs component) {
    kernelComposition().add((Model) component);
  }

  /** Each end is a child or this model. */
  @Override
  public void addCoupling(IODevs from, String fromPort, IODevs to, String toPort) {
    kernelComposition().couple((Model) from, fromPort, (Model) to, toPort);
  }

  /** A coupling that holds each value for a fixed time, as a network would. */
  public void addCouplingWithDelay(
      IODevs from, String fromPort, IODevs to, String toPort, double delay) {
    addCouplingWithDelay(from, fromPort, to, toPort, delay, delay);
  }

  /**
   * A coupling that holds each value for a time drawn uniformly from the run's seed. No value
   * overtakes an earlier one.
   */
  public void addCouplingWithDelay(
      IODevs from, String fromPort, IODevs to, String toPort, double min, double max) {
    delayModel delay = delayModel.relay(DelayRelayIndex.nameOf(delays++), min, max);
    add(delay);
    addCoupling(from, fromPort, delay, "in");
    addCoupling(delay, "out", to, toPort);
  }

  /** The child of that name, or null. */
  @Override
  public IODevs withName(String name) {
    return (IODevs) kernelComposition().child(name);
  }

  @Override
  public ComponentsInterface getComponents() {
    return new Components(this);
  }

  public componentIterator iterator() {
    return new componentIterator(new Components(this));
  }

  /** Initializes the children added so far. A run does not call this, but initializes atomics. */
  @Override
  public void initialize() {
    tellChildren("initialize", IODevs::initialize);
  }

  @Override
  public void showState() {
    tellChildren("showState", IODevs::showState);
  }

  @Override
  protected final Composition kernelComposition() {
    if (composition == null) {
      composition = new Composition(this);
    }
    return composition;
  }

  /** Calls a method on the children depth first, recursing only into those that override it. */
  private void tellChildren(String method, Consumer<IODevs> call) {
    Deque<Model> open = new ArrayDeque<>();
    pushChildren(open);
    while (!open.isEmpty()) {
      Model child = open.pop();
      if (child instanceof digraph coupled && !coupled.overrides(method)) {
        coupled.pushChildren(open);
      } else {
        call.accept((IODevs) child);
      }
    }
  }

  private void pushChildren(Deque<Model> open) {
    List<Model> children = kernelComposition().children();
    for (int i = children.size() - 1; i >= 0; i--) {
      open.push(children.get(i));
    }
  }

  private boolean overrides(String method) {
    try {
      return getClass().getMethod(method).getDeclaringClass() != digraph.class;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
