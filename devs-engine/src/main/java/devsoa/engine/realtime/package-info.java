/** The kernel that simulates one partition in real time, with no coordinator. */
@NullMarked
package devsoa.engine.realtime;

import org.jspecify.annotations.NullMarked;
