/** Atomic replacement of the user's files. */
@NullMarked
package devsoa.client.files;

import org.jspecify.annotations.NullMarked;
