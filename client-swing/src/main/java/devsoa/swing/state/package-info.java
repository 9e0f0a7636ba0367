/**
 * The state of the desktop client and the commands that change it. These classes use no Swing. They
 * are confined to the UI thread, except for methods that are documented as blocking.
 */
@NullMarked
package devsoa.swing.state;

import org.jspecify.annotations.NullMarked;
