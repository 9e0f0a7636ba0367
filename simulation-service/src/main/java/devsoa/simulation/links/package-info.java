@NullMarked
package devsoa.simulation.links;

import org.jspecify.annotations.NullMarked;
