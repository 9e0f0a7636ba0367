/** Drives the real-time kernel, and sends its messages and reports under flow control. */
@NullMarked
package devsoa.worker.run.realtime;

import org.jspecify.annotations.NullMarked;
