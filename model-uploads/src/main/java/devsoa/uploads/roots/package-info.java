/** Finds the classes that can be the root model, and selects the one that the user means. */
@NullMarked
package devsoa.uploads.roots;

import org.jspecify.annotations.NullMarked;
