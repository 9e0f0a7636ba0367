/** Assembles a server: both SOAP services, health and metrics on one port, over one data folder. */
@NullMarked
package devsoa.cli.server;

import org.jspecify.annotations.NullMarked;
