package devsoa.client.results;

import org.jspecify.annotations.Nullable;

/**
 * A server that runs may use. A figure is null where the server has not told it.
 *
 * @param self it is the one that answered
 * @param state up, unreachable, joining, draining, leaving or down
 * @param member it has joined the same farm, so experiments can use it
 * @param slots how many runs it takes at a time
 * @param runs how many it has now
 * @param load the system's load average for each core
 */
public record ServerStatusInfo(
    String address,
    boolean self,
    String state,
    boolean member,
    @Nullable Integer cores,
    @Nullable Integer slots,
    @Nullable Integer runs,
    @Nullable Double load) {

  public boolean isUp() {
    return state.equals("up");
  }
}
