/** Drivers, which translate between the ports of a real-time run and lines of text on a socket. */
@NullMarked
package devsoa.main.drivers;

import org.jspecify.annotations.NullMarked;
