package devsoa.engine.realtime;

import devsoa.engine.ModelNetwork;
import devsoa.engine.StructureChange;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Structure changes that wait for their tag, or for the addition of a component they name. */
final class PendingStructureChanges {
  private final ModelNetwork network;
  private final NavigableMap<Tag, List<TaggedChange>> byTag = new TreeMap<>();
  private final List<TaggedChange> blocked = new ArrayList<>();

  PendingStructureChanges(ModelNetwork network) {
    this.network = network;
  }

  void add(TaggedChange change) {
    byTag.computeIfAbsent(change.tag(), unused -> new ArrayList<>()).add(change);
  }

  /** Changes take effect just before the outputs of the next microstep. */
  TagPhase next() {
    return byTag.isEmpty() ? TagPhase.NEVER : TagPhase.outputsAt(byTag.firstKey().next());
  }

  /** Applies the changes of the first tag, and the blocked changes that have become applicable. */
  void applyFirst(Consumer<TaggedChange> apply) {
    blocked.addAll(byTag.pollFirstEntry().getValue());
    blocked.sort(TaggedChange.ORDER);
    List<TaggedChange> candidates = new ArrayList<>(blocked);
    blocked.clear();
    for (TaggedChange change : candidates) {
      if (namesPendingAddition(change.change())) {
        blocked.add(change);
      } else {
        apply.accept(change);
      }
    }
  }

  private boolean namesPendingAddition(StructureChange change) {
    if (change instanceof StructureChange.Add add) {
      return network.isPendingAddition(add.parent());
    }
    if (change instanceof StructureChange.Remove remove) {
      return network.isPendingAddition(remove.component());
    }
    if (change instanceof StructureChange.ChangeCoupling couple) {
      return network.isPendingAddition(couple.from()) || network.isPendingAddition(couple.to());
    }
    return network.isPendingAddition(((StructureChange.ChangePort) change).component());
  }
}
