@NullMarked
package devsoa.worker.sharedstate;

import org.jspecify.annotations.NullMarked;
