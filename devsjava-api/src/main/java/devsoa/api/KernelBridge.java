package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Connects model objects of either dialect to the kernel. {@link Component#model} gives a
 * component's model object, and {@link #componentOf} is its inverse.
 */
public final class KernelBridge {
  private KernelBridge() {}

  public static boolean isModelClass(Class<?> type) {
    return Model.class.isAssignableFrom(type);
  }

  public static boolean isAtomicClass(Class<?> type) {
    return isModelClass(type) && !type.isAnnotationPresent(CoupledModelClass.class);
  }

  /**
   * Builds the kernel's structure for a root, atomic or coupled, in linear time and without
   * recursion. Every atomic gets its behaviour, and port names are interned.
   *
   * @param warnings receives a sentence for each kind of doubtful name, coupling or port
   * @throws devsoa.engine.ModelContractException if the root contains itself
   */
  public static Component build(Object root, Consumer<String> warnings) {
    return new HierarchyBuilder(warnings).build((Model) root);
  }

  /** A new invoker for a standalone simulator, which the coupled models of that root can find. */
  public static AtomicInvoker newStandaloneInvoker(Model root) {
    AtomicInvoker invoker = new AtomicInvoker();
    Composition composition = root.kernelModel().kernelComposition();
    if (composition != null) {
      composition.standaloneInvoker = invoker;
    }
    return invoker;
  }

  /** The component whose model is this object; null if there is none. */
  public static @Nullable Component componentOf(Object object) {
    Component component = object instanceof Model model ? model.component : null;
    return component != null && component.model() == object ? component : null;
  }

  /** Lets a removed model give its former parent even in a copy, which has no component. */
  public static void keepParentInCopies(Object removedModel) {
    Model model = (Model) removedModel;
    model.addedTo = model.enclosingModel();
  }

  /** Discards the activities that a deserialized atomic model had under way. */
  public static void dropSimulatedActivities(Object atomicModel) {
    Declarations declarations = ((Model) atomicModel).declarations;
    if (declarations != null) {
      declarations.simulatedActivities = null;
    }
  }

  /** A new behaviour for an atomic model. The kernel's attach call binds the model to the run. */
  public static Behaviour behaviourOf(Object atomicModel) {
    return ((Model) atomicModel).newKernelBehaviour();
  }

  /** Makes a model object that was deserialized here the model of this atomic. */
  public static void install(Atomic atomic, Object atomicModel) {
    ((Model) atomicModel).bind(atomic);
    atomic.setModel(atomicModel);
    atomic.setBehaviour(behaviourOf(atomicModel));
  }

  /**
   * Makes a stand-in for a component that runs on another server. The stand-in has the original's
   * name and position in the hierarchy, and none of its state.
   *
   * @param blank an instance of the original's class, allocated without running a constructor
   */
  public static Object makeStandIn(Object blank, Component component) {
    ((Model) blank).becomeStandInFor(component);
    return blank;
  }

  /**
   * Whether a field binds a model to its run. These are exactly the transient fields of the API's
   * own classes. They are not serialized, and do not count as shared state. No other field of a
   * built atomic refers to its parent: {@code getParent()} uses the kernel's structure.
   */
  public static boolean isRunBinding(Field field) {
    return Modifier.isTransient(field.getModifiers())
        && field.getDeclaringClass().getProtectionDomain() == Model.class.getProtectionDomain();
  }

  /** Whether a field is an {@link AddedField}. The annotations of a model's fields are not read. */
  public static boolean isAddedField(Field field) {
    return field.getDeclaringClass().getClassLoader() == Model.class.getClassLoader()
        && field.isAnnotationPresent(AddedField.class);
  }

  /** The ports that the model declared, in order. */
  public static List<String> ports(Object model, Direction direction) {
    return ((Model) model).declaredPorts(direction);
  }

  /** The coordinates of a cell in its space; empty for any other model. */
  public static List<Integer> cellCoordinates(Object model) {
    return ((Model) model).kernelCoordinates();
  }

  public static List<TestInput> testInputs(Object model) {
    Declarations declarations = ((Model) model).declarations;
    return declarations == null ? List.of() : List.copyOf(declarations.testInputs);
  }
}
