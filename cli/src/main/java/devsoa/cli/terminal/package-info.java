/** A command's input and output: its streams, signals, exit status and text formats. */
@NullMarked
package devsoa.cli.terminal;

import org.jspecify.annotations.NullMarked;
