/** The subcommands that start runs and experiments, and that follow and control them. */
@NullMarked
package devsoa.cli.run;

import org.jspecify.annotations.NullMarked;
