/** Experiments: one model run many times, with each result kept exactly once. */
@NullMarked
package devsoa.main.experiments;

import org.jspecify.annotations.NullMarked;
