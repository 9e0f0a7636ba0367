/** The {@code devsoa} command's entry point, and the subcommands gui, new and completion. */
@NullMarked
package devsoa.cli;

import org.jspecify.annotations.NullMarked;
