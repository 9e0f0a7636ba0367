/** The light and dark themes, and the reusable Swing components that the views are built from. */
@NullMarked
package devsoa.swing.widgets;

import org.jspecify.annotations.NullMarked;
