package devsoa.worker.codeanalysis;

import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.worker.codeanalysis.MethodSummary.FieldAccess;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.FieldAccessor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds sent state: a mutated object that an atomic sends, and also keeps for the whole run. An
 * atomic keeps the object in a field that only constructors and {@code initialize} assign, and the
 * items of a collection in such a field if no code removes any.
 *
 * <p>A kept object inside a message counts no matter which code mutates it. A kept object that is
 * itself the message counts only if the sender mutates it, as it may be a job that is handed on
 * once.
 */
public final class SentStateAnalysis {
  private final CallGraph callGraph;
  private final DataFlowGraph dataFlow;
  private final MutabilityAnalysis mutability;

  /** The API's fields for the value of a message's item, one for each dialect. */
  private final Set<Object> contentFields = new HashSet<>();

  private final Set<Object> sourcesOfMessages;

  /** The sources of each field of the model's own message classes. */
  private final Map<Field, Set<Object>> sourcesOfParts = new LinkedHashMap<>();

  /**
   * A field of an atomic that holds sent state.
   *
   * @param readThrough the names of the message fields through which a receiver uses that state
   * @param isItem whether the state is an item of a kept collection, and may be sent only once
   */
  public record SentState(Field field, Set<String> readThrough, boolean isItem) {}

  public SentStateAnalysis(CallGraph callGraph, MutabilityAnalysis mutability) {
    this.callGraph = callGraph;
    this.mutability = mutability;
    dataFlow = callGraph.dataFlow;
    for (Field field : mutability.messageFields()) {
      Class<?> owner = field.getDeclaringClass();
      if (callGraph.resolver.owns(owner)) {
        sourcesOfParts.put(field, Set.of());
      } else if (MethodScanner.isContent(owner) && field.getName().equals("value")) {
        contentFields.add(field);
      }
    }
    sourcesOfMessages = sourcesOf(contentFields);
    sourcesOfParts.replaceAll((field, unused) -> sourcesOf(Set.of(field)));
  }

  /** The fields that this code reads and changes. */
  public FieldUsage usageBy(ReachableCode code) {
    Set<String> read = new TreeSet<>();
    Set<String> changed = new TreeSet<>();
    List<FieldAccess> accesses = accessesIn(code);
    for (FieldAccess access : accesses) {
      if (!KernelBridge.isModelClass(access.field().getDeclaringClass())) {
        String name = FieldAccessor.nameOf(access.field());
        if (!access.assigns()) {
          read.add(name);
        }
        if (access.assigns()
            || mutability.changesValueOf(access.field(), maskOf(access.instruction()))) {
          changed.add(name);
        }
      }
    }
    return new FieldUsage(read, changed, TemporaryFieldFinder.find(accesses));
  }

  /** The sent state of the atomics of one class, whose code is given. */
  public List<SentState> sentBy(Class<?> atomic, ReachableCode code) {
    List<SentState> found = new ArrayList<>();
    List<FieldAccess> accesses = accessesIn(code);
    List<Field> fields =
        callGraph.layouts().of(atomic).fields().stream()
            .filter(field -> callGraph.resolver.owns(field.getDeclaringClass()))
            .toList();
    List<Field> kept = fields.stream().filter(field -> isKept(field, accesses)).toList();
    for (Field field : fields) {
      boolean isKept = kept.contains(field);
      Set<Field> parts = isKept ? partsFilledFrom(Set.of(field)) : Set.of();
      if (!parts.isEmpty() && mutability.changesValueOf(field, maskOf(field))) {
        found.add(new SentState(field, namesOf(parts), false));
      } else if (isMessageThatSenderChanges(field, accesses)
          && (isKept || holdsKeptItem(field, kept))) {
        found.add(new SentState(field, namesOf(partsOf(field.getType())), !isKept));
      }
    }
    return found;
  }

  private boolean isMessageThatSenderChanges(Field field, List<FieldAccess> accesses) {
    return sourcesOfMessages.contains(field)
        && entity.class.isAssignableFrom(field.getType())
        && mutability.changesValueOf(field, maskBySender(field, accesses));
  }

  /** Whether the field's value may come from a kept collection from which no code removes items. */
  private boolean holdsKeptItem(Field field, List<Field> kept) {
    Set<Object> holders = sourcesOf(dataFlow.holdersOf(sourcesOf(Set.of(field))));
    holders.removeAll(sourcesOf(callGraph.scanner.removedFrom));
    return kept.stream()
        .filter(each -> ClassLayout.isJdk(each.getType()) && holders.contains(each))
        .anyMatch(each -> MutationMask.isCollection(each.getType()));
  }

  /** The fields of a message class, and the fields of other messages that are filled from them. */
  private Set<Field> partsOf(Class<?> message) {
    Set<Field> parts = new HashSet<>(callGraph.layouts().of(message).fields());
    parts.removeIf(
        part ->
            part.getDeclaringClass() == entity.class
                && !callGraph.scanner.fieldsWritten.contains(part));
    parts.addAll(partsFilledFrom(parts));
    return parts;
  }

  private static Set<String> namesOf(Set<Field> fields) {
    return fields.stream().map(FieldAccessor::nameOf).collect(Collectors.toSet());
  }

  private Set<Field> partsFilledFrom(Set<Field> fields) {
    return sourcesOfParts.entrySet().stream()
        .filter(part -> !Collections.disjoint(part.getValue(), fields))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private static boolean isKept(Field field, List<FieldAccess> accesses) {
    return accesses.stream()
        .filter(access -> access.assigns() && access.field().equals(field))
        .allMatch(access -> access.method().name().equals("initialize"));
  }

  /** The mask of the field's value, without the mutations that the value's receivers make. */
  private int maskBySender(Field field, List<FieldAccess> accesses) {
    return accesses.stream()
        .filter(access -> access.field().equals(field))
        .filter(access -> !sourcesOfMessages.contains(access.instruction()))
        .mapToInt(access -> maskOf(access.instruction()))
        .reduce(0, (one, other) -> one | other);
  }

  /** Advancing an iterator does not change the iterator's collection. */
  private int maskOf(Object node) {
    int iteration = MutationMask.ITERATOR | MutationMask.ofWhole(MutationMask.ITERATOR);
    return dataFlow.maskOf(node) & ~iteration;
  }

  /** Does not follow a value back through a collection, or through an earlier message. */
  private Set<Object> sourcesOf(Set<?> nodes) {
    return dataFlow.sourcesOf(
        nodes, node -> !DataFlowGraph.STORED.contains(node) && !contentFields.contains(node));
  }

  private static List<FieldAccess> accessesIn(ReachableCode code) {
    return code.methods.stream().flatMap(method -> method.fieldAccesses.stream()).toList();
  }
}
