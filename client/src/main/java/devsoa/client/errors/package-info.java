/** The exception that every client package throws, with a message for the user. */
@NullMarked
package devsoa.client.errors;

import org.jspecify.annotations.NullMarked;
