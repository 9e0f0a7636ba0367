@NullMarked
package devsoa.experiments.trials;

import org.jspecify.annotations.NullMarked;
