/** A server's Jetty port: authentication of requests, health, metrics and the SOAP servlet. */
@NullMarked
package devsoa.server.http;

import org.jspecify.annotations.NullMarked;
