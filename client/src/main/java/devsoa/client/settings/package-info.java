/** The settings of a run, and their parsing from flags, run files and forms. */
@NullMarked
package devsoa.client.settings;

import org.jspecify.annotations.NullMarked;
