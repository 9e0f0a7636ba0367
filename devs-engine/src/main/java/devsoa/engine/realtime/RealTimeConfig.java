package devsoa.engine.realtime;

import java.util.Set;

/**
 * The settings that must be equal in all partitions of a real-time run.
 *
 * @param window the confluent window, in nanoseconds
 * @param until the last model time whose events happen
 * @param changesStructure whether any model can change the structure, and so reach any other
 * @param atomicsSharingState ids of atomics that share state, and so must be in the same zone
 */
public record RealTimeConfig(
    int partitions,
    long window,
    double until,
    boolean changesStructure,
    Set<Long> atomicsSharingState) {}
