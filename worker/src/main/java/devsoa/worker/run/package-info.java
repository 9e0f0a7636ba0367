/** Reads the requests of a worker's server, sets up each run, and reports its failures. */
@NullMarked
package devsoa.worker.run;

import org.jspecify.annotations.NullMarked;
