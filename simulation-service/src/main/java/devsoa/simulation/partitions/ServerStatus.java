package devsoa.simulation.partitions;

import java.time.Duration;

/**
 * A server's capacity and current load.
 *
 * @param load the machine's load average over a minute, or a negative number where there is none
 * @param partitions how many partitions it hosts now
 * @param roundTrip how long the status request took; zero for this server
 */
public record ServerStatus(
    int cores, double load, int partitions, boolean sandboxed, Duration roundTrip) {}
