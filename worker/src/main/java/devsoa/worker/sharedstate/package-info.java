/** Finds the atomics that share state outside their ports, and the atomics that cannot move. */
@NullMarked
package devsoa.worker.sharedstate;

import org.jspecify.annotations.NullMarked;
