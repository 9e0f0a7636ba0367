@NullMarked
package devsoa.experiments.cluster;

import org.jspecify.annotations.NullMarked;
