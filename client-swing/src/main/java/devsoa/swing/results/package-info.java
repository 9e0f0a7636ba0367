/** The tabs that show what a run, an experiment or the farm is doing. */
@NullMarked
package devsoa.swing.results;

import org.jspecify.annotations.NullMarked;
