/**
 * The simulation layer of a server: it holds shares of runs in worker processes, and reaches the
 * shares on other servers. {@link devsoa.simulation.host.SimulationServiceHost} assembles it.
 */
@NullMarked
package devsoa.simulation;

import org.jspecify.annotations.NullMarked;
