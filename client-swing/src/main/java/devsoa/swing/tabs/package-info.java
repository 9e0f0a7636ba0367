/** The views in the tabs of the main window, which show a run, an experiment or the farm. */
@NullMarked
package devsoa.swing.tabs;

import org.jspecify.annotations.NullMarked;
