/** The kernel that simulates one partition in logical time. */
@NullMarked
package devsoa.engine.logical;

import org.jspecify.annotations.NullMarked;
