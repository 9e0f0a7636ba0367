/** What a server and its worker say to each other. Model objects appear only as unread bytes. */
@NullMarked
package devsoa.worker.protocol;

import org.jspecify.annotations.NullMarked;
