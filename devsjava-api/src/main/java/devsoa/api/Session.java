package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Inputs;
import devsoa.engine.Kernel;
import devsoa.engine.Observer;
import devsoa.engine.Settings;
import devsoa.engine.Tag;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;

/** A whole model on a kernel of its own, in logical time, stepped by its caller. */
public final class Session implements Runner {
  private final Kernel kernel;
  private final Observer observer;
  private boolean emitted;

  /**
   * Builds the model and initializes it. Warnings go to standard error.
   *
   * @param rootOutputs is given each value that leaves the root, with its port
   */
  public Session(Model root, BiConsumer<String, Object> rootOutputs) {
    observer = new Listener(rootOutputs);
    kernel = new Kernel(Models.build(root, observer::warn), Settings.DEFAULT, observer);
    kernel.initialize(0);
    kernel.apply(kernel.takeChanges());
  }

  @Override
  public double now() {
    return kernel.now().time();
  }

  @Override
  public double next() {
    return emitted ? now() : kernel.next().time();
  }

  @Override
  public void simulate(long steps, double until) {
    for (long made = 0; made < steps && next() <= until && Double.isFinite(next()); made++) {
      step();
    }
  }

  /** Refuses, with a warning, input that would come after the next step. */
  @Override
  public void injectAfter(double elapsed, Inputs inputs) {
    double time = now() + elapsed;
    if (elapsed >= 0 && time <= next() && Double.isFinite(time)) {
      inject(time, inputs);
    } else {
      observer.warn(
          "Input at "
              + time
              + " is refused, as it is not between "
              + now()
              + " and "
              + next()
              + ".");
    }
  }

  /** Has the imminent models emit, unless they have already, and leaves the step open. */
  public void output() {
    if (!emitted) {
      kernel.output(kernel.next());
      emitted = true;
    }
  }

  /** Makes the next step, or finishes the open one. */
  public void step() {
    step(new InputList());
  }

  /** As {@link #step()}, with values on the root's input ports. */
  public void step(Inputs inputs) {
    output();
    while (inputs.next()) {
      kernel.input(inputs.port(), inputs.value());
    }
    kernel.transition();
    kernel.apply(kernel.takeChanges());
    emitted = false;
  }

  /** Gives input at a time from {@link #now} to {@link #next}. */
  public void inject(double time, Inputs inputs) {
    if (!emitted) {
      kernel.output(Tag.min(kernel.tagFor(time), kernel.next()));
      emitted = true;
    }
    step(inputs);
  }

  /** Passes on the root's outputs, and prints each warning once. */
  static final class Listener implements Observer {
    private final BiConsumer<String, Object> rootOutputs;
    private final Set<String> warned = new HashSet<>();

    Listener(BiConsumer<String, Object> rootOutputs) {
      this.rootOutputs = rootOutputs;
    }

    @Override
    public void emittedByRoot(Atomic sender, String port, Object value) {
      rootOutputs.accept(port, value);
    }

    @Override
    public synchronized void warn(String message) {
      if (warned.add(message)) {
        System.err.println("warning: " + message);
      }
    }
  }
}
