/** Runs from request to record: the queue, the event log and what is kept on disk. */
@NullMarked
package devsoa.main.runs;

import org.jspecify.annotations.NullMarked;
