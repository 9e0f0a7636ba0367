@NullMarked
package devsoa.cli.flags;

import org.jspecify.annotations.NullMarked;
