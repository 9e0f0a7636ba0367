@NullMarked
package devsoa.uploads.roots;

import org.jspecify.annotations.NullMarked;
