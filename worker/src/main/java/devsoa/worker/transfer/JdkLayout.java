package devsoa.worker.transfer;

import devsoa.worker.protocol.Failure.Blame;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.transfer.objects.Shape;
import devsoa.worker.transfer.objects.Slot;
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
final class JdkLayout {
  static final char REFERENCE = '*';
  static final char DOUBLE = '.';
  static final char OTHER = '#';

  private JdkLayout() {}

  /** One of the sender's fields, and where it goes here, if anywhere. */
  record Entry(char kind, @Nullable Slot slot) {}

  static String describe(Shape shape) {
    StringJoiner text = new StringJoiner(" ");
    shape.slots().subList(0, shape.jdkSlots()).forEach(slot -> text.add(label(slot)));
    return text.toString();
  }

  /** All fields of a shape in the order of a sender that described it so. */
  static List<Entry> match(Shape shape, String description) {
    Map<String, List<Slot>> own = new HashMap<>();
    for (Slot slot : shape.slots().subList(0, shape.jdkSlots())) {
      own.computeIfAbsent(label(slot), unused -> new ArrayList<>()).add(slot);
    }
    List<Entry> entries = new ArrayList<>();
    boolean differs = false;
    for (String label : description.isEmpty() ? new String[0] : description.split(" ", -1)) {
      List<Slot> slots = own.getOrDefault(label, List.of());
      differs |= slots.isEmpty() && label.charAt(0) == REFERENCE;
      entries.add(new Entry(label.charAt(0), slots.isEmpty() ? null : slots.remove(0)));
    }
    if (differs || own.values().stream().flatMap(List::stream).anyMatch(Slot::isReference)) {
      throw new Refusal(
          Blame.FARM,
          shape.type().getName()
              + " differs between the servers' versions of Java; run all on the same version.");
    }
    for (Slot slot : shape.slots().subList(shape.jdkSlots(), shape.slots().size())) {
      entries.add(new Entry(kind(slot), slot));
    }
    return entries;
  }

  static char kind(Slot slot) {
    return slot.isReference() ? REFERENCE : slot.field().getType() == double.class ? DOUBLE : OTHER;
  }

  private static String label(Slot slot) {
    return kind(slot) + slot.field().getName();
  }
}
