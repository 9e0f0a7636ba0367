/** Loads a model's classes, constructs its root, and describes its structure and values. */
@NullMarked
package devsoa.worker.loading;

import org.jspecify.annotations.NullMarked;
