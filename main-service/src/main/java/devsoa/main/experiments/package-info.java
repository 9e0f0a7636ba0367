/** The interface through which MainService uses the module {@code experiments}. */
@NullMarked
package devsoa.main.experiments;

import org.jspecify.annotations.NullMarked;
