/** Loads a model's classes, constructs its root, and describes the resulting structure. */
@NullMarked
package devsoa.worker.loading;

import org.jspecify.annotations.NullMarked;
