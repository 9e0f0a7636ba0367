/**
 * Partitions from both sides: the coordinator's handles ({@link
 * devsoa.simulation.partitions.Partition}), and the server that hosts the worker ({@link
 * devsoa.simulation.partitions.HostedPartition}).
 */
@NullMarked
package devsoa.simulation.partitions;

import org.jspecify.annotations.NullMarked;
