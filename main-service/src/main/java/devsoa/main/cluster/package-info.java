/** Membership of a farm and the handing out of experiments' runs, both by Apache Pekko. */
@NullMarked
package devsoa.main.cluster;

import org.jspecify.annotations.NullMarked;
