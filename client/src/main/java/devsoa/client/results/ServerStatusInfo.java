package devsoa.client.results;

import org.jspecify.annotations.Nullable;

/**
 * A server that runs may use. A number is null if the server has not reported it.
 *
 * @param self whether this is the server that responded
 * @param state up, unreachable, joining, draining, leaving or down
 * @param member whether the server has joined the same farm, so that experiments can use it
 * @param slots how many trials the server runs at a time
 * @param runs how many runs the server has now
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
