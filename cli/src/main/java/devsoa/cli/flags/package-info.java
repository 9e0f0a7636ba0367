/** Groups of flags that several subcommands share, and the converters that parse their values. */
@NullMarked
package devsoa.cli.flags;

import org.jspecify.annotations.NullMarked;
