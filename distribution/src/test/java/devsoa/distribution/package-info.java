/** Tests of a whole release: its manual's links, and its compatibility with earlier releases. */
@NullMarked
package devsoa.distribution;

import org.jspecify.annotations.NullMarked;
