package devsoa.main.servers;

import devsoa.wsdl.ServerAddress;
import org.jspecify.annotations.Nullable;

/**
 * How a server is.
 *
 * @param state up, unreachable, joining, draining, leaving or down
 * @param member whether it is in the farm of the server that tells this
 * @param usage absent if it did not answer
 */
public record ServerDescription(
    ServerAddress address,
    String state,
    boolean member,
    @Nullable Usage usage,
    @Nullable String clusterAddress) {

  /**
   * How much a server can do, and is doing.
   *
   * @param load the machine's load average for each core, where it has one
   */
  public record Usage(int cores, int slots, int runs, @Nullable Double load) {}
}
