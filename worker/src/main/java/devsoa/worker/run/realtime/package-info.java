@NullMarked
package devsoa.worker.run.realtime;

import org.jspecify.annotations.NullMarked;
