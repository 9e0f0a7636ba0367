package devsoa.api;

import GenCol.entity;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelContractException;
import devsoa.engine.PortPolicy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The base of all models, in both dialects. Users' classes inherit its methods, so these have names
 * that a model is unlikely to use for its own. A stand-in has run no constructor, so every field
 * may be null.
 */
public abstract class Model extends entity {
  private static final int FEW_PORTS = 16;

  /** The coupled model that it was added to, until {@link #component} knows. */
  @Nullable Model addedTo;

  transient @Nullable Component component;
  transient @Nullable Adapter adapter;
  @Nullable Declarations declarations;
  private @Nullable Collection<String> inputNames;
  private @Nullable Collection<String> outputNames;

  protected Model(String name) {
    super(name);
  }

  /** The behaviour of an atomic model. */
  protected Behaviour newKernelBehaviour() {
    throw new IllegalArgumentException(getName() + " is not an atomic model");
  }

  /** The children and couplings of a coupled model; null for an atomic one. */
  protected @Nullable Composition kernelComposition() {
    return null;
  }

  /** The model that takes this one's place in the kernel's structure. */
  protected Model kernelModel() {
    return this;
  }

  /** Whether it only stands for a delay on a coupling. */
  protected boolean isKernelRelay() {
    return false;
  }

  /** The place of a cell in its space, for viewers. */
  protected List<Integer> kernelCoordinates() {
    return List.of();
  }

  /** An empty model of this one's dialect. */
  protected abstract Model newStandIn(String name, boolean coupled);

  /** The link to the run, for an atomic model that takes part in one. */
  protected final @Nullable Adapter kernelAdapter() {
    return adapter;
  }

  /** As {@link #kernelAdapter}, for an operation that makes no sense outside a run. */
  protected final Adapter kernelAdapter(String operation) {
    if (adapter == null) {
      throw new ModelContractException(
          getName()
              + " calls "
              + operation
              + " before it takes part in a run; call it from initialize or a transition");
    }
    return adapter;
  }

  protected final @Nullable Model enclosingModel() {
    Coupled parent = addedTo != null || component == null ? null : component.parent();
    return parent == null ? addedTo : modelOf(parent);
  }

  protected final List<String> declaredPorts(Direction direction) {
    return new ArrayList<>(names(direction));
  }

  protected final void declarePort(Direction direction, String port, boolean present) {
    Collection<String> names = names(direction);
    if (names.contains(port) == present) {
      return;
    }
    if (names.isEmpty()) {
      names = List.of(port);
    } else {
      names = names instanceof Set ? names : new LinkedHashSet<>(names);
      if (present) {
        names.add(port);
      } else {
        names.remove(port);
      }
      // The smallest form for the many models with few ports; constant time for the others.
      names = names.size() <= FEW_PORTS ? List.copyOf(names) : names;
    }
    if (direction == Direction.INPUT) {
      inputNames = names;
    } else {
      outputNames = names;
    }
  }

  protected final void declareTestInput(String port, entity value, double elapsed) {
    List<TestInput> inputs = declarations().testInputs;
    // Some models declare theirs in initialize, which may run many times.
    TestInput input = new TestInput(port, value, elapsed);
    if (!inputs.contains(input)) {
      inputs.add(input);
    }
  }

  protected final void declarePortPolicy(String port, UnaryOperator<PortPolicy> change) {
    var policies = declarations().policies;
    policies.put(port, change.apply(policies.getOrDefault(port, PortPolicy.NONE)));
  }

  protected final void declareDriver(Driver driver) {
    declarations().newDrivers.add(driver);
    if (adapter != null) {
      adapter.outside();
    }
  }

  final boolean declares(Direction direction, String port) {
    return names(direction).contains(port);
  }

  final Declarations declarations() {
    if (declarations == null) {
      declarations = new Declarations();
    }
    return declarations;
  }

  final void bind(Component place) {
    component = place;
    addedTo = null;
  }

  final void standFor(Component original) {
    name = original.name();
    bind(original);
  }

  /** The model object of a component, or a stand-in if this server has none. */
  final Model modelOf(Component other) {
    if (other.model() instanceof Model model) {
      return model;
    }
    Model standIn = newStandIn(other.name(), other instanceof Coupled);
    standIn.bind(other);
    other.setModel(standIn);
    return standIn;
  }

  private Collection<String> names(Direction direction) {
    Collection<String> names = direction == Direction.INPUT ? inputNames : outputNames;
    return names == null ? List.of() : names;
  }
}
