/** Pools of daemon threads, and callbacks on futures. */
@NullMarked
package devsoa.main.threads;

import org.jspecify.annotations.NullMarked;
