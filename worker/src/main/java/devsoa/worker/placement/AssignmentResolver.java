package devsoa.worker.placement;

import devsoa.engine.AbbreviatedList;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.protocol.Failure.Blame;
import devsoa.protocol.FailureException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Resolves the paths in a user's server assignments to components. */
final class AssignmentResolver {
  private static final int MAX_NAMES = 20;

  private AssignmentResolver() {}

  /** Throws a {@link FailureException} for a path or a server that the run does not have. */
  static Map<Component, Integer> resolve(Component root, Map<String, Integer> paths, int servers) {
    Map<Component, Integer> resolved = new HashMap<>();
    for (Map.Entry<String, Integer> assignment : new TreeMap<>(paths).entrySet()) {
      String path = assignment.getKey();
      int server = assignment.getValue();
      Component component = root.resolve(path);
      if (component == null) {
        throw new FailureException(Blame.USAGE, describeUnknownPath(root, path));
      }
      if (server < 0 || server >= servers) {
        throw new FailureException(
            Blame.USAGE,
            path + " is assigned to server " + (server + 1) + ", but the run has " + servers + ".");
      }
      Integer before = resolved.put(component, server);
      if (before != null && before != server) {
        throw new FailureException(
            Blame.USAGE, component.path() + " is assigned to two servers; choose one of them.");
      }
    }
    return resolved;
  }

  private static String describeUnknownPath(Component root, String path) {
    Component nearest = root;
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      Component found = root.resolve(path.substring(0, slash));
      nearest = found == null ? nearest : found;
    }
    List<Component> children = nearest instanceof Coupled coupled ? coupled.children() : List.of();
    String start = "There is no component " + path + " to assign. ";
    if (children.isEmpty()) {
      return start + nearest.path() + " has no components.";
    }
    List<String> names = children.stream().map(Component::name).toList();
    return start + nearest.path() + " has " + AbbreviatedList.ofNames(names, MAX_NAMES) + ".";
  }
}
