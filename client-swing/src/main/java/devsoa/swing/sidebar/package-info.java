/** The four steps that set a run up: model, servers, placement and time. */
@NullMarked
package devsoa.swing.sidebar;

import org.jspecify.annotations.NullMarked;
