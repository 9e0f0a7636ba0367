/** The same model, paced by a clock, on servers that talk to each other directly. */
@NullMarked
package devsoa.engine.realtime;

import org.jspecify.annotations.NullMarked;
