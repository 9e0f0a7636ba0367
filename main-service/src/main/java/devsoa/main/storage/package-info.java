/** Logs and JSON records on disk that stay consistent after a crash or a full disk. */
@NullMarked
package devsoa.main.storage;

import org.jspecify.annotations.NullMarked;
