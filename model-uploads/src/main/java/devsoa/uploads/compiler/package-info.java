@NullMarked
package devsoa.uploads.compiler;

import org.jspecify.annotations.NullMarked;
