/** Reads and makes objects field by field, without running any of their code. */
@NullMarked
package devsoa.worker.transfer.objects;

import org.jspecify.annotations.NullMarked;
