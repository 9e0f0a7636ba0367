/** The child process in which model code runs. */
@NullMarked
package devsoa.worker;

import org.jspecify.annotations.NullMarked;
