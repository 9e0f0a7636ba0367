/**
 * The MainService client that the command line and the desktop share: connecting to a farm, and
 * starting and following runs and experiments.
 */
@NullMarked
package devsoa.client;

import org.jspecify.annotations.NullMarked;
