package devsoa.api;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.KernelSettings;
import devsoa.engine.ModelContext;
import devsoa.engine.PortPolicy;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs an atomic model on the kernel, and is the model's way to its run. A dialect supplies the
 * calls of the model's own functions.
 */
@SuppressWarnings("NullAway.Init") // The kernel attaches it before any other call.
public abstract class Adapter implements Behaviour {
  Atomic self;
  ModelContext context;

  // Most models have neither, and each costs them one test per transition.
  private @Nullable ActivityScheduler outside;
  private @Nullable StructureChanger restructuring;

  protected abstract Model model();

  protected abstract void callInitialize();

  protected abstract double callTimeAdvance();

  protected abstract void callOutput(OutputCollector outputs);

  protected abstract void callInternal();

  protected abstract void callExternal(double elapsed, InputBag inputs);

  protected abstract void callConfluent(double elapsed, InputBag inputs);

  protected abstract void callShowState();

  protected abstract void setSigma(double sigma);

  @Override
  public final void attach(Atomic self, ModelContext context) {
    this.self = self;
    this.context = context;
    Model model = model();
    model.bind(self);
    model.adapter = this;
    Declarations declared = model.declarations;
    if (declared != null && !(declared.newDrivers.isEmpty() && declared.newActivities.isEmpty())) {
      outside();
    }
  }

  @Override
  public final void initialize() {
    callInitialize();
    returned();
  }

  @Override
  public final double timeAdvance() {
    return outside == null ? callTimeAdvance() : outside.timeAdvance();
  }

  @Override
  public final void output(OutputCollector outputs) {
    callOutput(outside == null ? outputs : outside.tap(outputs));
  }

  @Override
  public final void internal() {
    if (outside != null && outside.isResultDue()) {
      callConfluent(now() - self.lastTime(), outside.withResult(new InputList()));
    } else {
      callInternal();
    }
    returned();
  }

  @Override
  public final void external(double elapsed, InputBag inputs) {
    callExternal(elapsed, inputs);
    returned();
  }

  @Override
  public final void confluent(double elapsed, InputBag inputs) {
    callConfluent(
        elapsed, outside != null && outside.isResultDue() ? outside.withResult(inputs) : inputs);
    returned();
  }

  @Override
  public final PortPolicy policy(String outputPort) {
    Declarations declared = model().declarations;
    return declared == null
        ? PortPolicy.NONE
        : declared.policies.getOrDefault(outputPort, PortPolicy.NONE);
  }

  @Override
  public final void finish() {
    if (outside != null) {
      outside.finish();
    }
  }

  public final double now() {
    return context.now();
  }

  public final double lastTime() {
    return self.lastTime();
  }

  /** Puts a row in the trace without sending anything. */
  public final void trace(String port, entity value) {
    context.trace(self, port, value);
  }

  /** Tells the user something about this model; the message goes on from the model's path. */
  public final void warn(String message) {
    context.warn(self.path() + " " + message);
  }

  /** A generator that depends only on the run's seed and on the model's path. */
  public final Random newRandom() {
    long seed = new SplittableRandom(context.settings().seed()).nextLong();
    for (char letter : self.path().toCharArray()) {
      seed = new SplittableRandom(seed + letter).nextLong();
    }
    return new Random(seed);
  }

  /** Whether the run's mapping has this activity meet the real world. */
  public final boolean isRealActivity(String name) {
    boolean real = context.isRealActivity(name);
    if (real && context.settings().mode() == KernelSettings.Mode.LOGICAL) {
      context.warn(
          "The activity " + name + " is simulated after all, as the run is not in real time.");
      return false;
    }
    return real;
  }

  /** Starts the activity once the model's function has returned. */
  public final void start(ThreadActivity activity) {
    activity.revive();
    model().declarations().newActivities.add(activity);
    outside();
  }

  public final StructureChanger structure() {
    if (restructuring == null) {
      restructuring = new StructureChanger(this);
    }
    return restructuring;
  }

  final ActivityScheduler outside() {
    if (outside == null) {
      outside = new ActivityScheduler(this);
    }
    return outside;
  }

  /** Itself or a brother, with its own pending changes taken into account. */
  final @Nullable Component brother(String name) {
    Coupled parent = self.parent();
    return parent == null ? null : context.find(self, parent, name);
  }

  private void returned() {
    if (restructuring != null) {
      restructuring.addEarlyCouplings();
    }
    if (context.settings().showState()) {
      callShowState();
    }
  }
}
