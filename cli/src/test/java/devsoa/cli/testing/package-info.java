/** Runs the packaged command and real servers for tests, away from the user's own home folder. */
@NullMarked
package devsoa.cli.testing;

import org.jspecify.annotations.NullMarked;
