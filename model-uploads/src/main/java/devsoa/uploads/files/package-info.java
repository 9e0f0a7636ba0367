@NullMarked
package devsoa.uploads.files;

import org.jspecify.annotations.NullMarked;
