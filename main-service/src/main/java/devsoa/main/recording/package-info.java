/** The file format in which a real-time run is recorded for replay. */
@NullMarked
package devsoa.main.recording;

import org.jspecify.annotations.NullMarked;
