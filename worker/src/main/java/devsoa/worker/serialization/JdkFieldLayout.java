package devsoa.worker.serialization;

import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.FieldAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lets servers with different Java versions exchange JDK objects. The sender lists its fields, and
 * a primitive field that only one side has is skipped.
 */
final class JdkFieldLayout {
  static final char REFERENCE = '*';
  static final char DOUBLE = '.';
  static final char OTHER = '#';

  private JdkFieldLayout() {}

  /** One of the sender's fields, with the matching local field if there is one. */
  record Entry(char kind, @Nullable FieldAccessor accessor) {}

  static String describe(ClassLayout layout) {
    return layout.accessors().stream()
        .limit(layout.jdkFieldCount())
        .map(JdkFieldLayout::label)
        .collect(Collectors.joining(" "));
  }

  /** All fields of a class, in the order of the sender that wrote this description. */
  static List<Entry> match(ClassLayout layout, String description) {
    Map<String, List<FieldAccessor>> own = new HashMap<>();
    for (FieldAccessor accessor : layout.accessors().subList(0, layout.jdkFieldCount())) {
      own.computeIfAbsent(label(accessor), unused -> new ArrayList<>()).add(accessor);
    }
    List<Entry> entries = new ArrayList<>();
    boolean differs = false;
    for (String label : description.isEmpty() ? new String[0] : description.split(" ", -1)) {
      List<FieldAccessor> accessors = own.getOrDefault(label, List.of());
      differs |= accessors.isEmpty() && label.charAt(0) == REFERENCE;
      entries.add(new Entry(label.charAt(0), accessors.isEmpty() ? null : accessors.remove(0)));
    }
    if (differs
        || own.values().stream().flatMap(List::stream).anyMatch(FieldAccessor::isReference)) {
      throw new FailureException(
          Blame.FARM,
          layout.type().getName()
              + " differs between the servers' versions of Java; run all on the same version.");
    }
    for (FieldAccessor accessor :
        layout.accessors().subList(layout.jdkFieldCount(), layout.accessors().size())) {
      entries.add(new Entry(kind(accessor), accessor));
    }
    return entries;
  }

  static char kind(FieldAccessor accessor) {
    return accessor.isReference()
        ? REFERENCE
        : accessor.field().getType() == double.class ? DOUBLE : OTHER;
  }

  private static String label(FieldAccessor accessor) {
    return kind(accessor) + accessor.field().getName();
  }
}
