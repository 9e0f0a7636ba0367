/** One share of a run inside a worker: answering requests by driving a kernel. */
@NullMarked
package devsoa.worker.run;

import org.jspecify.annotations.NullMarked;
