/** Validates uploads, stores them for each user under a content hash, and caches their builds. */
@NullMarked
package devsoa.uploads.store;

import org.jspecify.annotations.NullMarked;
