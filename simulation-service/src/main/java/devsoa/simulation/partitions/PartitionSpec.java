package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.links.LinkId;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.UUID;

/**
 * Identifies a partition, which is one server's part of a run, and says what it is to run.
 *
 * @param attemptId unique in the farm: the run's id, or one from {@link #newAttemptId}
 * @param root the name of the root that the model was compiled for
 * @param servers all of the run's servers; the first is the coordinator, by the address that the
 *     other servers use for it
 * @param index this partition's place in {@code servers}
 * @param realTime whether the run is in real time, which needs other JVM flags and more links
 */
public record PartitionSpec(
    String attemptId,
    String user,
    String modelId,
    String root,
    List<ServerAddress> servers,
    int index,
    boolean realTime) {
  /** No run's id contains it. */
  private static final char ATTEMPT_SEPARATOR = '.';

  public PartitionSpec {
    servers = List.copyOf(servers);
    if (index < 0 || index >= servers.size()) {
      throw new IllegalArgumentException(
          "A run on " + servers.size() + " servers has no partition " + index + ".");
    }
  }

  /** An id for a later attempt of a run. A lost server may still hold the earlier partitions. */
  public static String newAttemptId(String runId) {
    return runId + ATTEMPT_SEPARATOR + UUID.randomUUID().toString().substring(0, 8);
  }

  /** The id by which users know the run. */
  public String runId() {
    int end = attemptId.indexOf(ATTEMPT_SEPARATOR);
    return end < 0 ? attemptId : attemptId.substring(0, end);
  }

  /** The server that hosts this partition. */
  public ServerAddress server() {
    return servers.get(index);
  }

  LinkId link(int sender) {
    return new LinkId(attemptId, index, sender);
  }

  /** What a use of the partition throws after it has been closed. */
  FarmException closed() {
    return new FarmException.ServerLost("The partition on server " + server() + " is closed.");
  }
}
