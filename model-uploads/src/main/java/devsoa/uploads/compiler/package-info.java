/** Compiles an upload with the Eclipse compiler, patches old sources, and lays out data files. */
@NullMarked
package devsoa.uploads.compiler;

import org.jspecify.annotations.NullMarked;
