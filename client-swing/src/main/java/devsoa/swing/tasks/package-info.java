/** Runs blocking work on background threads and delivers its results on the UI thread. */
@NullMarked
package devsoa.swing.tasks;

import org.jspecify.annotations.NullMarked;
