/** Reads and creates objects field by field, without running any of their code. */
@NullMarked
package devsoa.worker.reflection;

import org.jspecify.annotations.NullMarked;
