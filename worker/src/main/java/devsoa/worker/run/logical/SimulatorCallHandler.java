package devsoa.worker.run.logical;

import devsoa.engine.AtomicInvoker;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.worker.loading.ModelLoader;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.serialization.ModelSerializer;
import devsoa.worker.serialization.StandaloneState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Handles the per-simulator operations, with which an outside coordinator drives simulators one
 * call at a time.
 */
public final class SimulatorCallHandler {
  private final ModelLoader loader;
  private final ModelSerializer serializer;
  private final EventBuffer events;
  private final AtomicInvoker invoker;
  private final Map<List<Object>, Component> roots = new HashMap<>();
  private final Map<String, StandaloneSimulator> simulators = new HashMap<>();

  public SimulatorCallHandler(
      ModelLoader loader, ModelSerializer serializer, EventBuffer events, AtomicInvoker invoker) {
    this.loader = loader;
    this.serializer = serializer;
    this.events = events;
    this.invoker = invoker;
  }

  public Reply handle(Request.PerSimulator request) {
    String key = request.key();
    List<String> paths = List.of();
    if (request instanceof Request.NewSimulator wanted) {
      requireUnused(key);
      Component component = find(wanted);
      paths = pathsOf(component);
      Coupled parent = component.parent();
      if (parent != null) {
        parent.detach(component);
      }
      add(key, StandaloneState.uninitialized(component));
    } else if (request instanceof Request.RestoreSimulator restore) {
      requireUnused(key);
      add(key, events.withConsoleMuted(() -> serializer.unpackStandalone(restore.state())));
    }
    StandaloneSimulator simulator = simulators.get(key);
    if (simulator == null) {
      throw usage("This run has no simulator " + key + ". Call newSimulator first.");
    }
    OpaqueBytes state = OpaqueBytes.EMPTY;
    if (request instanceof Request.InitializeSimulator initialize) {
      simulator.initialize(initialize.time());
    } else if (request instanceof Request.ReceiveInput input) {
      simulator.receive(input.port(), input.value());
    } else if (request instanceof Request.Lambda lambda) {
      simulator.lambda(lambda.time());
    } else if (request instanceof Request.Deltfcn deltfcn) {
      simulator.deltfcn(deltfcn.time());
    } else if (request instanceof Request.QuerySimulator) {
      simulator.requireStarted();
    } else if (request instanceof Request.GetState) {
      state = events.withConsoleMuted(() -> serializer.packStandalone(simulator.state()));
    } else if (request instanceof Request.Exit) {
      simulators.remove(key);
      simulator.finish();
    }
    return new Reply.Simulator(
        paths,
        simulator.timeAdvance(),
        simulator.nextTime(),
        simulator.outputs(),
        state,
        events.drain());
  }

  public void finish() {
    simulators.values().forEach(StandaloneSimulator::finish);
  }

  private void add(String key, StandaloneState state) {
    simulators.put(key, new StandaloneSimulator(key, state, serializer, events, invoker));
  }

  private void requireUnused(String key) {
    if (simulators.containsKey(key)) {
      throw usage("This run already has a simulator " + key + ".");
    }
  }

  /** Components are taken from one shared root. A simulator of the root gets a root of its own. */
  private Component find(Request.NewSimulator wanted) {
    List<Object> rootAndArgs = List.of(wanted.root(), wanted.args());
    Component shared = roots.get(rootAndArgs);
    Component root = shared == null ? build(wanted) : shared;
    Component found = root.resolve(wanted.component());
    if (found == root) {
      return shared == null ? root : build(wanted);
    }
    roots.put(rootAndArgs, root);
    if (found == null) {
      throw usage(
          "%s has no component %s, or it has a simulator already."
              .formatted(root.name(), wanted.component()));
    }
    return found;
  }

  private Component build(Request.NewSimulator wanted) {
    return loader.build(wanted.root(), wanted.args(), events::warn);
  }

  /** Both forms of a component's path, except a form that resolves to another component. */
  private static List<String> pathsOf(Component component) {
    Component root = component;
    for (Coupled parent = root.parent(); parent != null; parent = parent.parent()) {
      root = parent;
    }
    String full = component.path();
    String belowRoot = component == root ? "" : full.substring(root.name().length() + 1);
    return root.resolve(full) == component ? List.of(belowRoot, full) : List.of(belowRoot);
  }

  private static FailureException usage(String message) {
    return new FailureException(Failure.Blame.USAGE, message);
  }
}
