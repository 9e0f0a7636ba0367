package devsoa.main.coordination;

import devsoa.protocol.Reply;
import devsoa.simulation.workers.WrittenFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Chooses the files that a run returns. Every partition gets a copy of a snapshot's files, so a
 * copy counts only where the model has changed it, or else once.
 */
final class OutputFileSelector {
  private final Map<Integer, List<WrittenFile>> listed;
  private final Map<Integer, Set<WrittenFile>> unchanged = new HashMap<>();

  /** Both maps are by partition. A worker that has failed has no reply. */
  OutputFileSelector(Map<Integer, List<WrittenFile>> listed, Map<Integer, Reply.Finished> replies) {
    this.listed = listed;
    Set<WrittenFile> unchangedAnywhere = new HashSet<>();
    replies.forEach(
        (partition, reply) -> {
          Set<String> paths = Set.copyOf(reply.restoredFiles());
          Set<WrittenFile> files = new HashSet<>(listed.getOrDefault(partition, List.of()));
          files.removeIf(file -> !paths.contains(file.path()));
          unchanged.put(partition, files);
          unchangedAnywhere.addAll(files);
        });
    // Without a reply, a file is taken as unchanged if it has the name and size of such a file.
    listed.forEach(
        (partition, files) ->
            unchanged.computeIfAbsent(
                partition,
                unused -> Set.copyOf(files.stream().filter(unchangedAnywhere::contains).toList())));
  }

  List<WrittenFile> of(int partition) {
    return listed.getOrDefault(partition, List.of()).stream()
        .filter(
            file ->
                !isUnchanged(partition, file)
                    || (partition == 0
                        && listed.keySet().stream().allMatch(each -> isUnchanged(each, file))))
        .toList();
  }

  private boolean isUnchanged(int partition, WrittenFile file) {
    return unchanged.getOrDefault(partition, Set.of()).contains(file);
  }
}
