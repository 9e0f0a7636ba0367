package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.links.LinkId;
import devsoa.wsdl.ServerAddress;
import java.util.List;

/**
 * Identifies a partition, which is one server's part of a run, and says what it is to run.
 *
 * @param runId unique in the farm
 * @param root the name of the root that the model was compiled for
 * @param servers all of the run's servers; the first is the coordinator, by the address that the
 *     other servers use for it
 * @param index this partition's place in {@code servers}
 * @param realTime whether the run is in real time, which needs other JVM flags and more links
 */
public record PartitionSpec(
    String runId,
    String user,
    String modelId,
    String root,
    List<ServerAddress> servers,
    int index,
    boolean realTime) {
  public PartitionSpec {
    servers = List.copyOf(servers);
    if (index < 0 || index >= servers.size()) {
      throw new IllegalArgumentException(
          "A run on " + servers.size() + " servers has no partition " + index + ".");
    }
  }

  /** The server that hosts this partition. */
  public ServerAddress server() {
    return servers.get(index);
  }

  LinkId link(int sender) {
    return new LinkId(runId, index, sender);
  }

  /** What a use of the partition throws after it has been closed. */
  FarmException closed() {
    return new FarmException.ServerLost("The partition on server " + server() + " is closed.");
  }
}
