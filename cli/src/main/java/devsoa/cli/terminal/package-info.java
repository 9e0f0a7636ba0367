@NullMarked
package devsoa.cli.terminal;

import org.jspecify.annotations.NullMarked;
