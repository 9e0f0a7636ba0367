/** What a farm tells its clients, as plain values. */
@NullMarked
package devsoa.client.results;

import org.jspecify.annotations.NullMarked;
