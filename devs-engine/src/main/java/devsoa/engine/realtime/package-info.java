/**
 * The kernel that simulates one partition in real time, exchanging messages and progress notes
 * directly with the other partitions.
 */
@NullMarked
package devsoa.engine.realtime;

import org.jspecify.annotations.NullMarked;
