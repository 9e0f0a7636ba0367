package devsoa.worker.sharedstate;

import devsoa.engine.Component;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What other servers need besides the atomics that they run.
 *
 * @param wholeCoupled the coupled models whose fields some atomic may read
 * @param readAtRunTime which fields of those it may read
 * @param allStandIns whether some atomic looks its brothers up, so that each needs a stand-in
 * @param staysBehind the static fields that stay behind, with all who use them
 * @param landmarks the unchanging objects that several servers hold
 * @param atomicClasses the classes of all atomics, whose code decides what may be added where
 */
public record PartitionManifest(
    Set<Component> wholeCoupled,
    Predicate<FieldAccessor> readAtRunTime,
    boolean allStandIns,
    Predicate<Field> staysBehind,
    List<Object> landmarks,
    List<Class<?>> atomicClasses) {

  /** For a model that does not talk behind its ports. */
  public static final PartitionManifest MODULAR =
      new PartitionManifest(Set.of(), slot -> true, false, field -> false, List.of(), List.of());

  /** For a model that runs wholly on the first server. */
  public static final PartitionManifest STAYS_HOME =
      new PartitionManifest(Set.of(), slot -> true, false, field -> true, List.of(), List.of());
}
