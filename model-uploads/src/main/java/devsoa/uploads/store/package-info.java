@NullMarked
package devsoa.uploads.store;

import org.jspecify.annotations.NullMarked;
