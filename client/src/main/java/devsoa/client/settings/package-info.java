/** What a run is asked to do, whether flags, a run file or a form says it. */
@NullMarked
package devsoa.client.settings;

import org.jspecify.annotations.NullMarked;
