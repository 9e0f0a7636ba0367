package devsoa.client.results;

import java.util.List;

/**
 * How a run went on after losing servers.
 *
 * @param iteration where the run was when the loss was seen, with {@code time}
 * @param fromIteration that of the snapshot which the run went back to; 0 if there was none
 * @param seconds from when the loss was seen until the run was at {@code iteration} again
 * @param servers those that the run went on with
 */
public record RecoveryInfo(
    List<String> lostServers,
    long iteration,
    double time,
    long fromIteration,
    double seconds,
    List<String> servers) {}
