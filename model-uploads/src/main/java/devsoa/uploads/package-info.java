/** Takes in model files, keeps them per user under the hash of their content, and compiles them. */
@NullMarked
package devsoa.uploads;

import org.jspecify.annotations.NullMarked;
