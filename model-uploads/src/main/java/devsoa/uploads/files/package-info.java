/** File operations of the model store: zips, content hashes and recursive deletion. */
@NullMarked
package devsoa.uploads.files;

import org.jspecify.annotations.NullMarked;
