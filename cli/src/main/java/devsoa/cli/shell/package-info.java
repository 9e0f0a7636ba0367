/**
 * What every subcommand has around it: the terminal, signals, the environment and exit statuses.
 */
@NullMarked
package devsoa.cli.shell;

import org.jspecify.annotations.NullMarked;
