@NullMarked
package devsoa.simulation.simulators;

import org.jspecify.annotations.NullMarked;
