package devsoa.swing.diagram;

import devsoa.swing.rundata.ModelTree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which coupled models are open: as the user chose, or else as many as make a legible picture. */
final class ExpansionState {
  private static final int MAX_AUTO_EXPANDED_COMPONENTS = 9;
  private static final int MAX_AUTO_EXPANDED_DEPTH = 3;

  private record NodeAtDepth(ModelTree.Node node, int depth) {}

  private final Map<String, Boolean> chosen = new HashMap<>();

  void setExpanded(String path, boolean open) {
    chosen.put(path, open);
  }

  /** The paths of the open ones. The root is always open. */
  Set<String> open(ModelTree tree) {
    Set<String> open = new HashSet<>();
    Deque<NodeAtDepth> waiting = new ArrayDeque<>(List.of(new NodeAtDepth(tree.root(), 0)));
    int shown = 0;
    while (!waiting.isEmpty()) {
      NodeAtDepth next = waiting.pop();
      List<ModelTree.Node> children = next.node().children();
      boolean fits =
          next.depth() <= MAX_AUTO_EXPANDED_DEPTH
              && shown + children.size() <= MAX_AUTO_EXPANDED_COMPONENTS;
      // What the user folds still counts, so that folding one never unfolds another.
      shown += fits || next.depth() == 0 ? children.size() : 0;
      if (!children.isEmpty()
          && (next.depth() == 0 || chosen.getOrDefault(next.node().path(), fits))) {
        open.add(next.node().path());
        children.forEach(child -> waiting.add(new NodeAtDepth(child, next.depth() + 1)));
      }
    }
    return open;
  }
}
