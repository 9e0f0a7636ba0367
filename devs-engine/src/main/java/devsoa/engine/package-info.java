/**
 * The structure of a Parallel DEVS model, and the parts that the logical and real-time kernels both
 * use.
 */
@NullMarked
package devsoa.engine;

import org.jspecify.annotations.NullMarked;
