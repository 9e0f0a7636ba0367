@NullMarked
package devsoa.uploads.index;

import org.jspecify.annotations.NullMarked;
