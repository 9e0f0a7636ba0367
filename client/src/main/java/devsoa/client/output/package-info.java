/**
 * Writes what a run leaves behind: traces, reports, an experiment's table and the model's own
 * files.
 */
@NullMarked
package devsoa.client.output;

import org.jspecify.annotations.NullMarked;
