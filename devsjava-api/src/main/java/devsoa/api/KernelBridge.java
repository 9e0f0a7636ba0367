package devsoa.api;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bridge between model objects of either dialect and the kernel. {@link Component#model} leads
 * from the kernel to a model object, and {@link #componentOf} back. Whether models print their
 * state is read from the run's settings.
 */
public final class KernelBridge {
  private KernelBridge() {}

  public static boolean isModel(@Nullable Object object) {
    return object instanceof Model;
  }

  public static boolean isModelClass(Class<?> type) {
    return Model.class.isAssignableFrom(type);
  }

  public static boolean isCoupledClass(Class<?> type) {
    return isModelClass(type) && type.isAnnotationPresent(CoupledModelClass.class);
  }

  public static boolean isAtomicClass(Class<?> type) {
    return isModelClass(type) && !isCoupledClass(type);
  }

  /**
   * Builds the kernel's structure for a root, atomic or coupled, in linear time and without
   * recursion. Every atomic gets its behaviour, and port names are interned.
   *
   * @param warnings told of doubtful names, couplings and ports, in whole sentences
   * @throws devsoa.engine.ModelContractException if the root contains itself
   */
  public static Component build(Object root, Consumer<String> warnings) {
    return new HierarchyBuilder(warnings).build((Model) root);
  }

  /** The place of a model in a structure; null for one that has not been built into any. */
  public static @Nullable Component componentOf(Object model) {
    return ((Model) model).component;
  }

  /** A behaviour for an atomic model object. It wires the model up when the kernel attaches it. */
  public static Behaviour behaviourOf(Object atomicModel) {
    return ((Model) atomicModel).newKernelBehaviour();
  }

  /** Makes a model object that came from another server the one that runs as this atomic. */
  public static void install(Atomic atomic, Object atomicModel) {
    ((Model) atomicModel).bind(atomic);
    atomic.setModel(atomicModel);
    atomic.setBehaviour(behaviourOf(atomicModel));
  }

  /**
   * Makes a stand-in for a component that runs elsewhere. It has the name, hash and place of the
   * original, and none of its state.
   *
   * @param blank an instance of the original's class, made without running a constructor
   */
  public static Object standIn(Object blank, Component component, int hash) {
    Model model = entity.withRestoredHash((Model) blank, hash);
    model.standFor(component);
    return model;
  }

  /**
   * Whether a field ties a model to its run. Such a field is neither serialized nor a sign of
   * sharing. They are exactly the transient fields of the API's own classes. No other field of a
   * built atomic leads to its parent: {@code getParent()} goes through the kernel's structure.
   */
  public static boolean isWiring(Field field) {
    return Modifier.isTransient(field.getModifiers())
        && field.getDeclaringClass().getProtectionDomain() == Model.class.getProtectionDomain();
  }

  /** The ports that the model declared, in order. */
  public static List<String> ports(Object model, Direction direction) {
    return ((Model) model).declaredPorts(direction);
  }

  /** The coordinates of a cell in its space; empty for any other model. */
  public static List<Integer> cell(Object model) {
    return ((Model) model).kernelCoordinates();
  }

  public static List<TestInput> testInputs(Object model) {
    Declarations declarations = ((Model) model).declarations;
    return declarations == null ? List.of() : List.copyOf(declarations.testInputs);
  }
}
