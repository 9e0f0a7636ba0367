/** Moves components and messages between the servers of a run. */
@NullMarked
package devsoa.worker.transfer;

import org.jspecify.annotations.NullMarked;
