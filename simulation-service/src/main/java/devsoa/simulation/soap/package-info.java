@NullMarked
package devsoa.simulation.soap;

import org.jspecify.annotations.NullMarked;
