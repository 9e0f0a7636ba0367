/** What the window keeps of a model and a run, in bounded memory. No Swing, no I/O, one thread. */
@NullMarked
package devsoa.swing.record;

import org.jspecify.annotations.NullMarked;
