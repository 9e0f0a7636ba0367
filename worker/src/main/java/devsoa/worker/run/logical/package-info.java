/** Drives the logical kernel, for the batched protocol or the per-simulator operations. */
@NullMarked
package devsoa.worker.run.logical;

import org.jspecify.annotations.NullMarked;
