/**
 * The types that both a server and a client use: the exception with a message for the user, the
 * readers of a user's text and PEM files, and the interface to local servers.
 */
@NullMarked
package devsoa.common;

import org.jspecify.annotations.NullMarked;
