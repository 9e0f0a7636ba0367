/** The structure of a Parallel DEVS model, and the parts that both kernels use. */
@NullMarked
package devsoa.engine;

import org.jspecify.annotations.NullMarked;
