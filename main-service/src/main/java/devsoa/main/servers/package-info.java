/** The servers that this one knows, and how they are. */
@NullMarked
package devsoa.main.servers;

import org.jspecify.annotations.NullMarked;
