/** Threads that have names and never keep the process alive. */
@NullMarked
package devsoa.main.threads;

import org.jspecify.annotations.NullMarked;
