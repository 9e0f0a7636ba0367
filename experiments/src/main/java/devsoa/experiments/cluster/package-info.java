/** Farm membership and the distribution of trials over the members, both with Apache Pekko. */
@NullMarked
package devsoa.experiments.cluster;

import org.jspecify.annotations.NullMarked;
