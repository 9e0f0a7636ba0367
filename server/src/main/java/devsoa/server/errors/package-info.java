/** The exceptions that tell an operator why a server cannot be set up. */
@NullMarked
package devsoa.server.errors;

import org.jspecify.annotations.NullMarked;
