/** The {@code devsoa} command's entry point, and the subcommands that need no server. */
@NullMarked
package devsoa.cli;

import org.jspecify.annotations.NullMarked;
