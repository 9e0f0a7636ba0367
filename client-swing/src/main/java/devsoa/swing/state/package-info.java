/** What the window shows and does, without Swing. It lives on one thread and works on others. */
@NullMarked
package devsoa.swing.state;

import org.jspecify.annotations.NullMarked;
