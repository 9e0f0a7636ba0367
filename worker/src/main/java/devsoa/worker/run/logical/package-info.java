@NullMarked
package devsoa.worker.run.logical;

import org.jspecify.annotations.NullMarked;
