@NullMarked
package devsoa.swing.tabs;

import org.jspecify.annotations.NullMarked;
