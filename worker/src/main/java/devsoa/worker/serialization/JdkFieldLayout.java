package devsoa.worker.serialization;

import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.FieldAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Lets servers with different versions of Java exchange the JDK's objects. The sender lists the
 * fields it has, and a number that only one side has is passed over.
 */
final class JdkFieldLayout {
  static final char REFERENCE = '*';
  static final char DOUBLE = '.';
  static final char OTHER = '#';

  private JdkFieldLayout() {}

  /** One of the sender's fields, and where it goes here, if anywhere. */
  record Entry(char kind, @Nullable FieldAccessor slot) {}

  static String describe(ClassLayout shape) {
    StringJoiner text = new StringJoiner(" ");
    shape.slots().subList(0, shape.jdkSlots()).forEach(slot -> text.add(label(slot)));
    return text.toString();
  }

  /** All fields of a shape in the order of a sender that described it so. */
  static List<Entry> match(ClassLayout shape, String description) {
    Map<String, List<FieldAccessor>> own = new HashMap<>();
    for (FieldAccessor slot : shape.slots().subList(0, shape.jdkSlots())) {
      own.computeIfAbsent(label(slot), unused -> new ArrayList<>()).add(slot);
    }
    List<Entry> entries = new ArrayList<>();
    boolean differs = false;
    for (String label : description.isEmpty() ? new String[0] : description.split(" ", -1)) {
      List<FieldAccessor> slots = own.getOrDefault(label, List.of());
      differs |= slots.isEmpty() && label.charAt(0) == REFERENCE;
      entries.add(new Entry(label.charAt(0), slots.isEmpty() ? null : slots.remove(0)));
    }
    if (differs
        || own.values().stream().flatMap(List::stream).anyMatch(FieldAccessor::isReference)) {
      throw new FailureException(
          Blame.FARM,
          shape.type().getName()
              + " differs between the servers' versions of Java; run all on the same version.");
    }
    for (FieldAccessor slot : shape.slots().subList(shape.jdkSlots(), shape.slots().size())) {
      entries.add(new Entry(kind(slot), slot));
    }
    return entries;
  }

  static char kind(FieldAccessor slot) {
    return slot.isReference() ? REFERENCE : slot.field().getType() == double.class ? DOUBLE : OTHER;
  }

  private static String label(FieldAccessor slot) {
    return kind(slot) + slot.field().getName();
  }
}
