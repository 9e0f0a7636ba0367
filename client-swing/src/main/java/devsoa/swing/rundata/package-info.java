/**
 * The structure and events of a run, indexed for the views in bounded memory. These classes use no
 * Swing and no I/O, and all but {@link devsoa.swing.rundata.ModelTree} are confined to the UI
 * thread.
 */
@NullMarked
package devsoa.swing.rundata;

import org.jspecify.annotations.NullMarked;
