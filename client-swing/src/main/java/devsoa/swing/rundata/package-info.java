@NullMarked
package devsoa.swing.rundata;

import org.jspecify.annotations.NullMarked;
