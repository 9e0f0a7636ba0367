package devsoa.worker.codeanalysis;

import java.util.Set;

/**
 * The instance fields that the code of one class of atomics uses, each named as {@code
 * Class.field}.
 *
 * @param read the fields that the code reads, other than those of components
 * @param changed the fields that the code assigns or whose objects it may mutate, other than those
 *     of components
 * @param temporary the atomic's own fields that the code assigns before each read, so that it never
 *     uses a value that an earlier call has left there
 */
public record FieldUsage(Set<String> read, Set<String> changed, Set<String> temporary) {
  public static final FieldUsage NONE = new FieldUsage(Set.of(), Set.of(), Set.of());
}
