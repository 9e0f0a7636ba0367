/** The {@code devsoa} command. */
@NullMarked
package devsoa.cli;

import org.jspecify.annotations.NullMarked;
