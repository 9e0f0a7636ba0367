/**
 * Connections to other servers: SOAP clients that retry, and links that carry frames over a
 * WebSocket or SOAP. Start at {@link devsoa.simulation.links.Link}.
 */
@NullMarked
package devsoa.simulation.links;

import org.jspecify.annotations.NullMarked;
