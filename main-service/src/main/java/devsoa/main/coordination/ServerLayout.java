package devsoa.main.coordination;

import devsoa.main.requests.RunSpec;
import devsoa.wsdl.ServerAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The servers of an attempt, and the components that the user has assigned to them.
 *
 * @param assignments from a path to one of {@code servers}
 * @param notInSnapshot the paths of the assignments that the latest snapshot's placement lacks
 */
record ServerLayout(
    List<ServerAddress> servers,
    Map<String, ServerAddress> assignments,
    Set<String> notInSnapshot) {
  static ServerLayout of(RunSpec spec) {
    Map<String, ServerAddress> assignments = new HashMap<>();
    spec.options()
        .assignments()
        .forEach((path, index) -> assignments.put(path, spec.servers().get(index)));
    return new ServerLayout(spec.servers(), assignments, assignments.keySet());
  }

  List<String> names() {
    return servers.stream().map(ServerAddress::toString).toList();
  }

  ServerLayout without(Collection<ServerAddress> gone) {
    Map<String, ServerAddress> kept = new HashMap<>(assignments);
    kept.values().removeAll(gone);
    return new ServerLayout(
        servers.stream().filter(server -> !gone.contains(server)).toList(), kept, notInSnapshot);
  }

  /** Assigns a component with all that it contains. A new server is added last. */
  ServerLayout assigning(String path, ServerAddress server) {
    List<ServerAddress> all = new ArrayList<>(servers);
    if (!all.contains(server)) {
      all.add(server);
    }
    Map<String, ServerAddress> changed = new HashMap<>(assignments);
    changed.keySet().removeIf(other -> path.isEmpty() || other.startsWith(path + "/"));
    changed.put(path, server);
    Set<String> paths = new HashSet<>(notInSnapshot);
    paths.add(path);
    return new ServerLayout(all, changed, paths);
  }

  /** A snapshot holds the placement, while its model may no longer have the assigned paths. */
  ServerLayout afterSnapshot() {
    return new ServerLayout(servers, assignments, Set.of());
  }

  /** From a path to the index of its partition, for a model that is built or restored. */
  Map<String, Integer> partitionsByPath(boolean fromSnapshot) {
    Predicate<String> applies = path -> !fromSnapshot || notInSnapshot.contains(path);
    Map<String, Integer> indexes = new HashMap<>();
    assignments.keySet().stream()
        .filter(applies)
        .forEach(path -> indexes.put(path, servers.indexOf(assignments.get(path))));
    return indexes;
  }
}
