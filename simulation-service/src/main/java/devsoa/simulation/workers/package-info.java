/** Worker processes: their command line, sandbox, scratch folder and pool. */
@NullMarked
package devsoa.simulation.workers;

import org.jspecify.annotations.NullMarked;
