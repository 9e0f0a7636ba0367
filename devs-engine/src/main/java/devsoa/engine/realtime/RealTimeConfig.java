package devsoa.engine.realtime;

import java.util.Set;

/**
 * What all servers of a real-time run must agree on.
 *
 * @param window the confluent window, in nanoseconds
 * @param until the last model time whose events happen
 * @param changesStructure whether any model can change the structure, and so reach any other
 * @param sharers ids of atomics that share state, and so must keep step on their server
 */
public record RealTimeConfig(
    int servers, long window, double until, boolean changesStructure, Set<Long> sharers) {}
