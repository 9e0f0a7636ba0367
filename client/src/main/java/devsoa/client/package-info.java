/**
 * What the command line and the desktop share: reaching a farm, and starting and following runs.
 */
@NullMarked
package devsoa.client;

import org.jspecify.annotations.NullMarked;
