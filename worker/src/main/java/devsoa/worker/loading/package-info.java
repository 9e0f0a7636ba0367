/** Loads a model's classes, constructs its root, and describes what was built. */
@NullMarked
package devsoa.worker.loading;

import org.jspecify.annotations.NullMarked;
