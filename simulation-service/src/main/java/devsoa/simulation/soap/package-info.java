/** The SOAP endpoint of the SimulationService, and its mapping to and from XML types. */
@NullMarked
package devsoa.simulation.soap;

import org.jspecify.annotations.NullMarked;
