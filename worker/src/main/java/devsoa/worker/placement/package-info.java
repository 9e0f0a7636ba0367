/** Decides which server runs each atomic model. */
@NullMarked
package devsoa.worker.placement;

import org.jspecify.annotations.NullMarked;
