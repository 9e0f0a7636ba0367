/** The values of the model store: uploads, limits, compile results and errors. */
@NullMarked
package devsoa.uploads;

import org.jspecify.annotations.NullMarked;
