/** The desktop client: its entry point, its window and its commands. */
@NullMarked
package devsoa.swing;

import org.jspecify.annotations.NullMarked;
