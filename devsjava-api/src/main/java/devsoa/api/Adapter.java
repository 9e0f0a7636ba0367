package devsoa.api;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelContext;
import devsoa.engine.PortPolicy;
import devsoa.engine.RunEnvironment;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Attaches an atomic model to the kernel, and gives the model access to its run. Each dialect has a
 * subclass that implements the rest of {@link Behaviour} with the model's DEVS functions.
 */
@SuppressWarnings("NullAway.Init") // The kernel calls attach before any other method.
public abstract class Adapter implements Behaviour {
  Atomic self;
  ModelContext context;

  // Created on demand. Most models need neither, and pay only a null check per transition.
  protected @Nullable ActivityScheduler activities;
  private @Nullable StructureChanger changer;

  protected abstract Model model();

  protected abstract void showState();

  @Override
  public final void attach(Atomic self, ModelContext context) {
    this.self = self;
    this.context = context;
    Model model = model();
    model.bind(self);
    model.adapter = this;
    Declarations declared = model.declarations;
    if (declared != null && declared.hasActivitiesOrDrivers()) {
      activities();
    }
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
    if (activities != null) {
      activities.finish();
    }
  }

  public final double now() {
    return context.now();
  }

  public final double lastTime() {
    return self.lastTime();
  }

  public final double nextTime() {
    return self.next().time();
  }

  /** Adds a row to the trace without sending a message. */
  public final void trace(String port, entity value) {
    context.trace(self, port, value);
  }

  /** Reports a warning, prefixed with the model's path. */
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

  /** Whether the run's activity mapping selects the real activity of this name. */
  public final boolean isRealActivity(String name) {
    boolean real = context.isRealActivity(name);
    if (real && context.settings().mode() == RunEnvironment.Mode.LOGICAL) {
      context.warn(
          "The activity " + name + " is simulated after all, as the run is not in real time.");
      return false;
    }
    return real;
  }

  /** Starts the activity once the model's function has returned. */
  public final void start(ThreadActivity activity) {
    activity.clearCancelled();
    model().declarations().newActivities.add(activity);
    activities();
  }

  public final StructureChanger structure() {
    if (changer == null) {
      changer = new StructureChanger(this);
    }
    return changer;
  }

  /** Must be called after initialization and after each transition. */
  protected final void afterTransition() {
    if (changer != null) {
      changer.addDeferredCouplings();
    }
    if (context.settings().showState()) {
      showState();
    }
  }

  final ActivityScheduler activities() {
    if (activities == null) {
      activities = new ActivityScheduler(this);
    }
    return activities;
  }

  /** Finds this model or a brother by name, counting this model's pending structure changes. */
  final @Nullable Component brother(String name) {
    Coupled parent = self.parent();
    return parent == null ? null : context.find(self, parent, name);
  }
}
