package genDevs.modeling;

import GenCol.Pair;
import GenCol.entity;
import devsoa.api.Adapter;
import devsoa.api.Composition.NamedCoupling;
import devsoa.api.DelayRelayIndex;
import devsoa.api.Driver;
import devsoa.api.Model;
import devsoa.api.RunningModelClock;
import devsoa.engine.Behaviour;
import devsoa.engine.Direction;
import devsoa.engine.PortPolicy;
import genDevs.simulation.CoupledSimulatorInterface;
import genDevs.simulation.coupledSimulator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * An atomic model. Override {@link #initialize}, {@link #deltext(double, message)}, {@link
 * #deltint} and {@link #out}, and set the state with {@link #holdIn} and {@link #passivate}.
 */
public class atomic extends devs implements atomicDevs {
  protected String phase;
  protected double sigma = INFINITY;

  /** The activity that was started last. */
  protected ActivityInterface a;

  /** How much later than sigma the next internal event may be, in real time. */
  double slack = INFINITY;

  public atomic() {
    this("atomic");
  }

  public atomic(String name) {
    super(name);
  }

  /** The time until the next internal event. */
  public double ta() {
    return sigma;
  }

  /** The output, just before an internal event. Null is the same as an empty message. */
  public message out() {
    return new message();
  }

  /** The same as {@link #out}. */
  public MessageInterface Out() {
    return out();
  }

  public void deltint() {}

  public void deltext(double e, message x) {}

  public void deltext(double e, MessageInterface x) {
    deltext(e, (message) x);
  }

  /** Input at the moment of an internal event. By default the internal transition comes first. */
  public void deltcon(double e, message x) {
    deltint();
    deltext(0, x);
  }

  public void deltcon(double e, MessageInterface x) {
    deltcon(e, (message) x);
  }

  /** Keeps the time of the next internal event unchanged, by subtracting {@code e} from sigma. */
  @Override
  public void Continue(double e) {
    if (sigma < INFINITY) {
      sigma -= e;
    }
  }

  @Override
  public void holdIn(String phase, double sigma) {
    this.phase = phase;
    this.sigma = sigma;
    slack = INFINITY;
  }

  @Override
  public void passivateIn(String phase) {
    holdIn(phase, INFINITY);
  }

  @Override
  public void passivate() {
    passivateIn("passive");
  }

  @Override
  public boolean phaseIs(String phase) {
    if (this.phase == null) {
      throw new NullPointerException(
          "phaseIs was called before any phase was set; call holdIn or passivate in initialize");
    }
    return this.phase.equals(phase);
  }

  public String getPhase() {
    return phase;
  }

  public double getSigma() {
    return sigma;
  }

  public void setSigma(double sigma) {
    this.sigma = sigma;
  }

  /** The model time of the step under way; 0 outside a run. */
  public double getSimulationTime() {
    Adapter run = kernelAdapter();
    return run == null ? 0 : run.now();
  }

  protected final double timeOfLastTransition() {
    Adapter run = kernelAdapter();
    return run == null ? 0 : run.lastTime();
  }

  /** A simulator that tells this model's times; null outside a run. */
  public CoupledSimulatorInterface getSim() {
    return kernelAdapter() == null ? null : new coupledSimulator(this, new RunningModelClock(this));
  }

  /** A new generator that depends only on the run's seed and this model's path. Call this once. */
  public Random newRunRandom() {
    return kernelAdapter("newRunRandom").newRandom();
  }

  /** Text that a subclass adds to {@link #toString}. */
  public String stringState() {
    return "";
  }

  @Override
  public String toString() {
    return "phase :" + phase + " sigma : " + sigma + stringState();
  }

  /**
   * Holds for an interval. The event is due after {@code min}; in real time it is a missed deadline
   * if it happens after {@code max}.
   */
  public void holdInInterval(String phase, double min, double max) {
    require(min <= max, "An interval must not end before it starts", "[" + min + ", " + max + "]");
    holdIn(phase, min);
    slack = min == INFINITY ? INFINITY : max - min;
  }

  /** An output that, in real time, is dropped if it cannot arrive within {@code validity}. */
  public content makeContent(String port, entity value, double validity) {
    require(validity >= 0, "A validity must be zero or more", validity);
    return new expiringContent(port, value, validity);
  }

  /** Between servers, messages of higher priority overtake those of lower. The default is 0. */
  public void setOutportPriority(String port, int priority) {
    declarePortPolicy(port, policy -> new PortPolicy(priority, policy.deadline()));
  }

  /** In real time, a message that is taken later than this after emission is a missed deadline. */
  public void setOutportDeadline(String port, double deadline) {
    require(deadline >= 0, "A deadline must be zero or more", deadline);
    declarePortPolicy(port, policy -> new PortPolicy(policy.priority(), deadline));
  }

  /** Connects this model's ports to an external system, when the run is in real time. */
  public void addDriver(Driver driver) {
    declareDriver(driver);
  }

  /** Holds in a phase while an activity works; sigma is how long to wait for its result. */
  public void holdIn(String phase, double sigma, ActivityInterface activity) {
    holdIn(phase, sigma);
    startActivity(activity);
  }

  /** Starts an activity, whose results arrive on the port "outputFromActivity". */
  public void startActivity(ActivityInterface started) {
    a = started;
    Adapter run = kernelAdapter();
    if (run == null) {
      return; // Called from a constructor; the run calls initialize again later.
    }
    if (started instanceof abstractActivity simulated) {
      simulated.startFor(this);
    } else if (started instanceof activity thread) {
      thread.setSimulator(new activitySimulator(this, thread));
      run.start(thread);
    } else {
      throw new IllegalArgumentException("An activity must extend activity or abstractActivity.");
    }
  }

  /** The same as {@link #startActivity}, as the original engines spell it. */
  public void startActiviry(ActivityInterface started) {
    startActivity(started);
  }

  @Override
  public ActivityInterface getActivity() {
    return a;
  }

  /** Stops an activity; the same as its {@code kill}. */
  public void cancelActivity(ActivityInterface running) {
    running.kill();
  }

  /** Creates the real activity if the run's mapping selects it, and otherwise the simulated one. */
  public <A> A chooseActivity(
      String name, Supplier<? extends A> real, Supplier<? extends A> simulated) {
    Adapter run = kernelAdapter();
    return run != null && run.isRealActivity(name) ? real.get() : simulated.get();
  }

  /** Adds a brother, on this model's server. It is initialized at once. */
  public void addModel(IODevs brother) {
    addModel(brother, null);
  }

  /** Adds a brother on a server of the run, given by its address or its position from 1. */
  public void addModel(IODevs brother, String server) {
    kernelAdapter("addModel").structure().add((Model) brother, server);
  }

  /** Removes this model or a brother, with its couplings. */
  public void removeModel(String name) {
    kernelAdapter("removeModel").structure().remove(name);
  }

  /** Removes a brother, and adds another with the same couplings. */
  public void replaceModel(String name, IODevs replacement) {
    kernelAdapter("replaceModel").structure().replace(name, (Model) replacement);
  }

  /** Each name is that of this model, a brother or the parent. */
  public void addCoupling(String from, String fromPort, String to, String toPort) {
    kernelAdapter("addCoupling").structure().couple(from, fromPort, to, toPort);
  }

  public void addCouplingWithDelay(
      String from, String fromPort, String to, String toPort, double delay) {
    addCouplingWithDelay(from, fromPort, to, toPort, delay, delay);
  }

  /** As in {@link digraph}. A coupling that is removed and added again keeps its first delay. */
  public void addCouplingWithDelay(
      String from, String fromPort, String to, String toPort, double min, double max) {
    delayModel relay =
        delayModel.relay(DelayRelayIndex.nameOf(from, fromPort, to, toPort), min, max);
    kernelAdapter("addCouplingWithDelay")
        .structure()
        .coupleThrough(relay, from, fromPort, to, toPort);
  }

  /** Removes a coupling, with or without a delay. Values that a delay holds still arrive. */
  public void removeCoupling(String from, String fromPort, String to, String toPort) {
    kernelAdapter("removeCoupling").structure().uncouple(from, fromPort, to, toPort);
  }

  /** A copy of the parent's couplings that have the named model at one end. */
  public couprel getModelCoupling(String model) {
    List<NamedCoupling> couplings = ((digraph) getParent()).kernelComposition().couplings();
    couplings.removeIf(each -> !each.from().equals(model) && !each.to().equals(model));
    return new couprel(couplings, null);
  }

  /** Adds each of the couplings again, with the brother {@code copy} in place of {@code model}. */
  public void copyModelCoupling(couprel couplings, String model, IODevs copy) {
    for (Object key : couplings.keySet()) {
      Pair<?, ?> source = (Pair<?, ?>) key;
      for (Object value : couplings.getSet(source)) {
        Pair<?, ?> target = (Pair<?, ?>) value;
        addCoupling(
            model.equals(source.key) ? copy.getName() : (String) source.key,
            (String) source.value,
            model.equals(target.key) ? copy.getName() : (String) target.key,
            (String) target.value);
      }
    }
  }

  /** Adds an input port to this model or a brother. */
  public void addInport(String model, String port) {
    changePort("addInport", model, Direction.INPUT, port, true);
  }

  public void addOutport(String model, String port) {
    changePort("addOutport", model, Direction.OUTPUT, port, true);
  }

  /** Removes an input port, and its couplings, from this model or a brother. */
  public void removeInport(String model, String port) {
    changePort("removeInport", model, Direction.INPUT, port, false);
  }

  public void removeOutport(String model, String port) {
    changePort("removeOutport", model, Direction.OUTPUT, port, false);
  }

  @Override
  protected Behaviour newKernelBehaviour() {
    return new atomicAdapter(this);
  }

  private void changePort(
      String operation, String model, Direction direction, String port, boolean present) {
    kernelAdapter(operation).structure().declarePort(model, direction, port, present);
    if (model.equals(getName())) {
      declarePort(direction, port, present);
    }
  }

  private static void require(boolean holds, String rule, Object given) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", unlike " + given + ".");
    }
  }
}
