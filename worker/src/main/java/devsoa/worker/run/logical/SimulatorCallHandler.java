package devsoa.worker.run.logical;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelNetwork;
import devsoa.engine.RunEnvironment;
import devsoa.engine.logical.LogicalKernel;
import devsoa.engine.logical.RemoteOutput;
import devsoa.engine.message.Tag;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.PayloadCodec;
import devsoa.worker.serialization.ModelSerializer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Handles the per-simulator operations, with which an outside coordinator drives simulators one
 * call at a time. Each simulator has its own kernel, so a coupled component acts as one atomic
 * model.
 */
public final class SimulatorCallHandler {
  private final ModelLoader loader;
  private final ModelSerializer serializer;
  private final EventBuffer events;
  private final AtomicInvoker invoker;
  private final Map<List<Object>, Component> roots = new HashMap<>();
  private final Map<String, Simulator> simulators = new HashMap<>();

  public SimulatorCallHandler(
      ModelLoader loader, ModelSerializer serializer, EventBuffer events, AtomicInvoker invoker) {
    this.loader = loader;
    this.serializer = serializer;
    this.events = events;
    this.invoker = invoker;
  }

  public Reply handle(Request.PerSimulator request) {
    String key = request.key();
    if (request instanceof Request.NewSimulator || request instanceof Request.RestoreSimulator) {
      if (simulators.containsKey(key)) {
        throw usage("This run already has a simulator " + key + ".");
      }
      simulators.put(key, new Simulator(key, component(request)));
    }
    Simulator simulator = simulators.get(key);
    if (simulator == null) {
      throw usage("This run has no simulator " + key + ". Call newSimulator first.");
    }
    OpaqueBytes state = OpaqueBytes.EMPTY;
    if (request instanceof Request.InitializeSimulator initialize) {
      simulator.initialize(initialize.time());
    } else if (request instanceof Request.ReceiveInput input) {
      simulator.inputs.add(
          Map.entry(input.port(), simulator.payloads.decodeExternal(input.value())));
    } else if (request instanceof Request.Lambda lambda) {
      simulator.lambda(lambda.time());
    } else if (request instanceof Request.Deltfcn deltfcn) {
      simulator.deltfcn(deltfcn.time());
    } else if (request instanceof Request.GetState) {
      state =
          events.withConsoleMuted(
              () -> serializer.packStandalone(simulator.kernel.network().root()));
    } else if (request instanceof Request.Exit) {
      simulators.remove(key);
      simulator.kernel.finish();
    }
    return new Reply.Simulator(
        simulator.timeAdvance,
        simulator.kernel.next().time(),
        List.copyOf(simulator.outputs),
        state,
        events.drain());
  }

  public void finish() {
    simulators.values().forEach(simulator -> simulator.kernel.finish());
  }

  private Component component(Request request) {
    if (request instanceof Request.RestoreSimulator restore) {
      return events.withConsoleMuted(() -> serializer.unpackStandalone(restore.state()));
    }
    Request.NewSimulator wanted = (Request.NewSimulator) request;
    if (wanted.component().isEmpty()) {
      return loader.build(wanted.root(), wanted.args(), events::warn);
    }
    Component root =
        roots.computeIfAbsent(
            List.of(wanted.root(), wanted.args()),
            unused -> loader.build(wanted.root(), wanted.args(), events::warn));
    Component found =
        root instanceof Coupled coupled ? coupled.descendant(wanted.component()) : null;
    Coupled parent = found == null ? null : found.parent();
    if (found == null || parent == null) {
      throw usage(
          "%s has no component %s, or it has a simulator already."
              .formatted(root.name(), wanted.component()));
    }
    parent.detach(found);
    return found;
  }

  private static FailureException usage(String message) {
    return new FailureException(Failure.Blame.USAGE, message);
  }

  private final class Simulator implements KernelObserver {
    final String key;
    final LogicalKernel kernel;
    final PayloadCodec payloads;
    final List<Map.Entry<String, Object>> inputs = new ArrayList<>();
    final List<Reply.PortValue> outputs = new ArrayList<>();
    double lastTime;
    double timeAdvance = Double.POSITIVE_INFINITY;
    boolean initialized;

    Simulator(String key, Component component) {
      this.key = key;
      ModelNetwork network = new ModelNetwork(component, 0);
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

    void initialize(double time) {
      if (initialized) {
        throw usage(key + " is initialized already.");
      }
      if (!Double.isFinite(time)) {
        throw usage(key + " cannot start at time " + time + ".");
      }
      initialized = true;
      kernel.initialize(time);
      afterTransition(time);
    }

    void lambda(double time) {
      requireReachable(time);
      if (!kernel.isInStep() && time == kernel.next().time()) {
        kernel.output(kernel.next());
      }
    }

    void deltfcn(double time) {
      lambda(time);
      if (!kernel.isInStep()) {
        if (inputs.isEmpty()) {
          return;
        }
        kernel.output(kernel.tagFor(time));
      }
      inputs.forEach(input -> kernel.input(input.getKey(), input.getValue()));
      inputs.clear();
      outputs.clear();
      kernel.transition();
      afterTransition(time);
    }

    private void afterTransition(double time) {
      kernel.apply(kernel.takeChanges());
      lastTime = time;
      // Subtraction can be off in the last bit, so an atomic's own time advance is used unchanged.
      boolean atomic = kernel.network().root() instanceof Atomic;
      timeAdvance = atomic ? invoker.lastAdvance() : kernel.next().time() - time;
    }

    private void requireReachable(double time) {
      if (!initialized) {
        throw usage(key + " is not initialized. Call initialize first.");
      }
      Tag next = kernel.next();
      double earliest = kernel.isInStep() ? next.time() : lastTime;
      if (!(Double.isFinite(time) && time >= earliest && time <= next.time())) {
        throw usage(
            "Time %s is outside what %s can do next: %s to %s."
                .formatted(time, key, earliest, next.time()));
      }
    }
  }
}
