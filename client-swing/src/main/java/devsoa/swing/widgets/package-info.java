@NullMarked
package devsoa.swing.widgets;

import org.jspecify.annotations.NullMarked;
