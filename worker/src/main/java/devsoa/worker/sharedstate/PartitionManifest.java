package devsoa.worker.sharedstate;

import devsoa.engine.Component;
import devsoa.worker.codeanalysis.FieldUsage;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the other servers need besides the atomics that they run.
 *
 * @param coupledWithState the coupled models whose fields an atomic may read
 * @param readAtRunTime which fields of those models may be read
 * @param needsAllStandIns whether an atomic looks up other components, so that all need stand-ins
 * @param isUnmovableStatic the static fields that stay on the first server, as their users do
 * @param sharedConstants the immutable objects that several servers hold
 * @param atomicClasses the classes of all atomics, whose code decides where added components may go
 * @param fieldUsage the fields that the code of each class of atomics uses
 * @param staticOwners for each static field whose value may change, the server whose atomics use
 *     it, or {@link #SEVERAL_SERVERS} if the user has assigned those atomics apart
 * @param coupledOwners likewise for coupled models
 */
public record PartitionManifest(
    Set<Component> coupledWithState,
    Predicate<Field> readAtRunTime,
    boolean needsAllStandIns,
    Predicate<Field> isUnmovableStatic,
    List<Object> sharedConstants,
    List<Class<?>> atomicClasses,
    Map<Class<?>, FieldUsage> fieldUsage,
    Map<Field, Integer> staticOwners,
    Map<Component, Integer> coupledOwners) {
  public static final int SEVERAL_SERVERS = -2;

  /** For a model whose components communicate only through ports. */
  public static final PartitionManifest MODULAR =
      new PartitionManifest(
          Set.of(),
          field -> true,
          false,
          field -> false,
          List.of(),
          List.of(),
          Map.of(),
          Map.of(),
          Map.of());

  /** For a model that runs wholly on the first server. */
  public static final PartitionManifest FIRST_SERVER_ONLY =
      new PartitionManifest(
          Set.of(),
          field -> true,
          false,
          field -> true,
          List.of(),
          List.of(),
          Map.of(),
          Map.of(),
          Map.of());

  /** Whether several servers may each have changed their own copy of something. */
  public boolean hasDivergingCopies() {
    return staticOwners.containsValue(SEVERAL_SERVERS)
        || coupledOwners.containsValue(SEVERAL_SERVERS);
  }
}
