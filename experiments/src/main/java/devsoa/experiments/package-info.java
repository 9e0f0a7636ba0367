/** Experiments: one model run many times, with each trial's result stored exactly once. */
@NullMarked
package devsoa.experiments;

import org.jspecify.annotations.NullMarked;
