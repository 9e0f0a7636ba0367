@NullMarked
package devsoa.worker.serialization;

import org.jspecify.annotations.NullMarked;
