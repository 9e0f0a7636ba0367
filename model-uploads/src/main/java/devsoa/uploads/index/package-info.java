/** Indexes the classes that an upload declares or can see, and chooses among duplicates. */
@NullMarked
package devsoa.uploads.index;

import org.jspecify.annotations.NullMarked;
