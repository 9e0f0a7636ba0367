/** What a run in logical time has done so far, and from which a later attempt can continue it. */
@NullMarked
package devsoa.main.history;

import org.jspecify.annotations.NullMarked;
