/** The sidebar, whose four sections set up a run: model, servers, placement and time. */
@NullMarked
package devsoa.swing.sidebar;

import org.jspecify.annotations.NullMarked;
