package devsoa.worker.run.logical;

import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelNetwork;
import devsoa.engine.RunEnvironment;
import devsoa.engine.SimulatorState;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.logical.RemoteOutput;
import devsoa.engine.message.MessageOrigin;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.Reply;
import devsoa.protocol.Value;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.PayloadCodec;
import devsoa.worker.serialization.ModelSerializer;
import devsoa.worker.serialization.SavedState.PendingInput;
import devsoa.worker.serialization.StandaloneState;
import devsoa.worker.serialization.StandaloneState.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The simulator of one component, which an outside coordinator drives. It has its own kernel, so a
 * coupled component acts as one atomic model.
 *
 * <p>A simulator that is made from a saved state resumes at the first call that needs its times. If
 * {@link #initialize} comes first, it keeps only the saved model and starts again.
 */
final class StandaloneSimulator implements KernelObserver {
  private final String label;
  private final EventBuffer events;
  private final AtomicInvoker invoker;
  private final LogicalKernel kernel;
  private final PayloadCodec payloads;
  private final List<PendingInput> received = new ArrayList<>();
  private final List<Reply.PortValue> outputs = new ArrayList<>();
  private double lastTime;
  private double timeAdvance = Double.POSITIVE_INFINITY;

  /** The state that the simulator was made from. Null once it is initialized or has resumed. */
  private @Nullable StandaloneState origin;

  StandaloneSimulator(
      String key,
      StandaloneState origin,
      ModelSerializer serializer,
      EventBuffer events,
      AtomicInvoker invoker) {
    this.origin = origin;
    this.events = events;
    this.invoker = invoker;
    label = key.isEmpty() ? origin.component().name() : key;
    ModelNetwork network = new ModelNetwork(origin.component(), 0);
    payloads = new PayloadCodec(network, serializer, events, 1);
    kernel = new LogicalKernel(network, RunEnvironment.DEFAULT, this, RemoteOutput.NONE, invoker);
  }

  @Override
  public void emittedByRoot(Atomic sender, String port, Object value) {
    outputs.add(new Reply.PortValue(port, payloads.encode(value)));
  }

  @Override
  public void warn(String message) {
    events.warn(message);
  }

  double timeAdvance() {
    return timeAdvance;
  }

  double nextTime() {
    return kernel.next().time();
  }

  List<Reply.PortValue> outputs() {
    return List.copyOf(outputs);
  }

  void initialize(double time) {
    if (origin == null) {
      throw usage(label + " is initialized already.");
    }
    if (!Double.isFinite(time)) {
      throw usage(label + " cannot start at time " + time + ".");
    }
    if (origin.stage() == Stage.UNINITIALIZED) {
      received.addAll(0, origin.inputs());
    } else {
      for (Atomic atomic : root().atomics()) {
        SimulatorState.UNINITIALIZED.restoreTo(atomic);
        KernelBridge.dropSimulatedActivities(Objects.requireNonNull(atomic.model()));
      }
    }
    origin = null;
    kernel.initialize(time);
    afterTransition(time);
  }

  /** Resumes from the saved state, unless the simulator has started already. */
  void requireStarted() {
    StandaloneState saved = origin;
    if (saved == null) {
      return;
    }
    if (saved.stage() == Stage.UNINITIALIZED) {
      throw usage(label + " is not initialized. Call initialize first.");
    }
    if (saved.stage() == Stage.IN_STEP) {
      throw usage(
          "%s cannot resume, since its state was taken during the step at time %s. Call getState before lambda or after deltfcn, or call initialize to start again."
              .formatted(label, saved.now().time()));
    }
    origin = null;
    kernel.network().restore(saved.history());
    kernel.resume(saved.now());
    lastTime = saved.now().time();
    timeAdvance = saved.timeAdvance();
    received.addAll(0, saved.inputs().stream().filter(PendingInput::isInjection).toList());
    saved.inputs().stream()
        .filter(input -> !input.isInjection())
        .forEach(input -> kernel.schedule(input.toScheduled()));
  }

  void receive(String port, Value value) {
    Object decoded = payloads.decodeExternal(value);
    received.add(new PendingInput(kernel.now(), MessageOrigin.OUTSIDE, root(), port, decoded));
  }

  void lambda(double time) {
    requireReachable(time);
    if (!kernel.isInStep() && time == nextTime()) {
      kernel.output(kernel.next());
    }
  }

  void deltfcn(double time) {
    lambda(time);
    if (!kernel.isInStep()) {
      if (received.isEmpty()) {
        return;
      }
      kernel.output(kernel.tagFor(time));
    }
    received.forEach(input -> kernel.input(input.port(), input.value()));
    received.clear();
    outputs.clear();
    kernel.transition();
    afterTransition(time);
  }

  StandaloneState state() {
    List<PendingInput> inputs = new ArrayList<>(received);
    if (origin != null) {
      inputs.addAll(0, origin.inputs());
      return origin.withInputs(inputs);
    }
    kernel.scheduledInputs().forEach(input -> inputs.add(PendingInput.fromModel(input)));
    Stage stage = kernel.isInStep() || kernel.hasChanges() ? Stage.IN_STEP : Stage.BETWEEN_STEPS;
    return new StandaloneState(
        root(), stage, kernel.now(), timeAdvance, kernel.network().history(), inputs);
  }

  void finish() {
    kernel.finish();
  }

  private Component root() {
    return kernel.network().root();
  }

  private void afterTransition(double time) {
    kernel.apply(kernel.takeChanges());
    lastTime = time;
    // Subtraction can be off in the last bit, so an atomic's own time advance is used unchanged.
    timeAdvance = root() instanceof Atomic ? invoker.lastAdvance() : nextTime() - time;
  }

  private void requireReachable(double time) {
    requireStarted();
    double earliest = kernel.isInStep() ? nextTime() : lastTime;
    if (!(Double.isFinite(time) && time >= earliest && time <= nextTime())) {
      throw usage(
          "Time %s is outside what %s can do next: %s to %s."
              .formatted(time, label, earliest, nextTime()));
    }
  }

  private static FailureException usage(String message) {
    return new FailureException(Failure.Blame.USAGE, message);
  }
}
