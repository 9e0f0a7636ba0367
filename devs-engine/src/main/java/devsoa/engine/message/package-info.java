/** Tags in superdense time, and the input bags, outputs and addresses of messages. */
@NullMarked
package devsoa.engine.message;

import org.jspecify.annotations.NullMarked;
