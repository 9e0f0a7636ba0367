/** What a server stores of an unfinished run, so that it can continue the run after a restart. */
@NullMarked
package devsoa.main.restart;

import org.jspecify.annotations.NullMarked;
