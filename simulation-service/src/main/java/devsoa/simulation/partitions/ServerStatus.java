package devsoa.simulation.partitions;

import java.time.Duration;

/**
 * How a server is doing.
 *
 * @param load the machine's load average over a minute, or a negative number where there is none
 * @param partitions the shares of runs that it holds now
 * @param roundTrip how long it took to ask; zero for this server
 */
public record ServerStatus(
    int cores, double load, int partitions, boolean sandboxed, Duration roundTrip) {}
