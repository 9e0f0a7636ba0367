package devsoa.simulation.partitions;

import devsoa.wsdl.ServerAddress;
import java.util.List;

/**
 * One server's share of a run.
 *
 * @param runId unique in the farm
 * @param root the name of the root that the model was compiled for
 * @param servers all of the run's servers; the first is the coordinator, which is always the server
 *     that opens the shares, whatever the others call it
 * @param index this share's place in {@code servers}
 * @param realTime whether its worker is to be set up for keeping time, rather than for speed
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
          "A run on " + servers.size() + " servers has no share " + index + ".");
    }
  }

  /** The server that holds this share. */
  public ServerAddress server() {
    return servers.get(index);
  }
}
