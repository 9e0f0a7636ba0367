/** Running trials on one server. A trial is one run of an experiment. */
@NullMarked
package devsoa.experiments.trials;

import org.jspecify.annotations.NullMarked;
