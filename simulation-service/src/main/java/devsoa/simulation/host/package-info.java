/** Assembles the SimulationService of one server. */
@NullMarked
package devsoa.simulation.host;

import org.jspecify.annotations.NullMarked;
