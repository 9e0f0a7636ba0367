/** Finds the components that talk behind their ports, and those that cannot move. */
@NullMarked
package devsoa.worker.transfer.sharing;

import org.jspecify.annotations.NullMarked;
