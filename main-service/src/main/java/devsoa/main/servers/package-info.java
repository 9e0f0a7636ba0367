/** The servers that this server may use, their status, and draining. */
@NullMarked
package devsoa.main.servers;

import org.jspecify.annotations.NullMarked;
