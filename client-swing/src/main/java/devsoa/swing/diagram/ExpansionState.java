package devsoa.swing.diagram;

import devsoa.swing.rundata.ModelTree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which coupled models are expanded. The user's choices come first; otherwise models are
 * expanded breadth-first while the diagram stays legible.
 */
final class ExpansionState {
  private static final int MAX_AUTO_EXPANDED_COMPONENTS = 9;
  private static final int MAX_AUTO_EXPANDED_DEPTH = 3;

  private record NodeAtDepth(ModelTree.Node node, int depth) {}

  private final Map<String, Boolean> userChoices = new HashMap<>();

  void setExpanded(String path, boolean expanded) {
    userChoices.put(path, expanded);
  }

  /** The paths of the expanded models. The root is always expanded. */
  Set<String> expandedPaths(ModelTree tree) {
    Set<String> expanded = new HashSet<>();
    Deque<NodeAtDepth> queue = new ArrayDeque<>(List.of(new NodeAtDepth(tree.root(), 0)));
    int shown = 0;
    while (!queue.isEmpty()) {
      NodeAtDepth next = queue.pop();
      List<ModelTree.Node> children = next.node().children();
      boolean fits =
          next.depth() <= MAX_AUTO_EXPANDED_DEPTH
              && shown + children.size() <= MAX_AUTO_EXPANDED_COMPONENTS;
      // Count the children even if the user collapsed this model, so that collapsing one model
      // never expands another.
      shown += fits || next.depth() == 0 ? children.size() : 0;
      if (!children.isEmpty()
          && (next.depth() == 0 || userChoices.getOrDefault(next.node().path(), fits))) {
        expanded.add(next.node().path());
        children.forEach(child -> queue.add(new NodeAtDepth(child, next.depth() + 1)));
      }
    }
    return expanded;
  }
}
