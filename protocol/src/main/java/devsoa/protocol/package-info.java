/**
 * The frames that coordinators, servers and workers exchange. Model objects appear only as opaque
 * bytes. {@link devsoa.protocol.Request} describes the course of a run.
 */
@NullMarked
package devsoa.protocol;

import org.jspecify.annotations.NullMarked;
