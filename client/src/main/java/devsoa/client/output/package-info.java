/** Writes result files: traces, reports, experiment tables and the files that a model wrote. */
@NullMarked
package devsoa.client.output;

import org.jspecify.annotations.NullMarked;
