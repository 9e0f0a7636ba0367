/**
 * The limits and failures that all parts of the SimulationService have in common. {@code host}
 * assembles the service.
 */
@NullMarked
package devsoa.simulation;

import org.jspecify.annotations.NullMarked;
