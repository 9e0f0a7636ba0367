@NullMarked
package devsoa.simulation.host;

import org.jspecify.annotations.NullMarked;
