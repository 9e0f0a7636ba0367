@NullMarked
package devsoa.simulation.partitions;

import org.jspecify.annotations.NullMarked;
