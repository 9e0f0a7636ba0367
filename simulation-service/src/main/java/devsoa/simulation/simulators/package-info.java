/** Runs that an outside coordinator drives, one simulator at a time. */
@NullMarked
package devsoa.simulation.simulators;

import org.jspecify.annotations.NullMarked;
