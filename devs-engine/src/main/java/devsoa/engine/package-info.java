/** The Parallel DEVS kernel: models, their structure, and simulation in logical time. */
@NullMarked
package devsoa.engine;

import org.jspecify.annotations.NullMarked;
