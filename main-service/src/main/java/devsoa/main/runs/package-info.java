/** The lifecycle of a run: its queue, its execution, its event log and its stored record. */
@NullMarked
package devsoa.main.runs;

import org.jspecify.annotations.NullMarked;
