package devsoa.main.servers;

import devsoa.wsdl.ServerAddress;
import org.jspecify.annotations.Nullable;

/**
 * A server's state and load, as {@code listServers} reports them.
 *
 * @param state up, unreachable, joining, draining, leaving or down
 * @param member whether the server is in the same farm as the server that reports it
 * @param usage null if the server did not answer
 */
public record ServerDescription(
    ServerAddress address,
    String state,
    boolean member,
    @Nullable Usage usage,
    @Nullable String clusterAddress) {

  /**
   * A server's capacity and current load.
   *
   * @param load the machine's load average for each core; null if the system has none
   */
  public record Usage(int cores, int slots, int runs, @Nullable Double load) {}
}
