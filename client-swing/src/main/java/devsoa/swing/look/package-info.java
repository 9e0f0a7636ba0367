/** The themes, and the small widgets that every view is made of. */
@NullMarked
package devsoa.swing.look;

import org.jspecify.annotations.NullMarked;
