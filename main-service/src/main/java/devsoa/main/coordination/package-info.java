/** Executes one run on its partitions: set-up, the logical and real-time coordinators, shutdown. */
@NullMarked
package devsoa.main.coordination;

import org.jspecify.annotations.NullMarked;
