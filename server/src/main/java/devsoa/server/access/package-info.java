/** Authentication and TLS: tokens, the users file, and the certificates of a farm. */
@NullMarked
package devsoa.server.access;

import org.jspecify.annotations.NullMarked;
