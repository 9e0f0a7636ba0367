/** Carrying out one run on its servers: setting it up, and the two coordinators. */
@NullMarked
package devsoa.main.coordination;

import org.jspecify.annotations.NullMarked;
