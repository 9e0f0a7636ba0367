@NullMarked
package devsoa.simulation.workers;

import org.jspecify.annotations.NullMarked;
