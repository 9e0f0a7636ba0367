/** The checkpoint file, and the server's copies of files that clients upload or download. */
@NullMarked
package devsoa.main.checkpoints;

import org.jspecify.annotations.NullMarked;
