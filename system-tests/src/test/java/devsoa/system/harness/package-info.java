/** Runs the packaged command and real servers for tests, away from the user's own home folder. */
@NullMarked
package devsoa.system.harness;

import org.jspecify.annotations.NullMarked;
