/** What logical and real-time partitions both use, such as the event buffer and the watchdog. */
@NullMarked
package devsoa.worker.run.partition;

import org.jspecify.annotations.NullMarked;
