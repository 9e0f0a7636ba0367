/** The desktop client: its entry point, main window, menus and toolbar. */
@NullMarked
package devsoa.swing;

import org.jspecify.annotations.NullMarked;
