/**
 * What logical and real-time partitions both use: the event buffer, the payload codec, the frame
 * writer and the watchdog.
 */
@NullMarked
package devsoa.worker.run.partition;

import org.jspecify.annotations.NullMarked;
