@NullMarked
package devsoa.swing.tasks;

import org.jspecify.annotations.NullMarked;
