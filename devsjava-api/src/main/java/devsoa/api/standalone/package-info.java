/** Runs a whole model in the calling process, for the legacy simulator classes. */
@NullMarked
package devsoa.api.standalone;

import org.jspecify.annotations.NullMarked;
