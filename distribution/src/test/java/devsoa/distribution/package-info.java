/** Checks on a release as a whole: its manual, and what it owes to earlier releases. */
@NullMarked
package devsoa.distribution;

import org.jspecify.annotations.NullMarked;
