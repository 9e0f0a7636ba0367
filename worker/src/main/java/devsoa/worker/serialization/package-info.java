/** Serializes components and message values, to move them between the servers of a run. */
@NullMarked
package devsoa.worker.serialization;

import org.jspecify.annotations.NullMarked;
