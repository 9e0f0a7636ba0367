/** The file in which a real-time run is recorded, and from which it is replayed. */
@NullMarked
package devsoa.main.recording;

import org.jspecify.annotations.NullMarked;
