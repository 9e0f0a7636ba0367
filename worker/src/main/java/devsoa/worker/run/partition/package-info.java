@NullMarked
package devsoa.worker.run.partition;

import org.jspecify.annotations.NullMarked;
