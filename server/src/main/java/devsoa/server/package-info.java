/**
 * Assembles a server from its settings: both SOAP services over one data folder. Also runs local
 * farms inside one process.
 */
@NullMarked
package devsoa.server;

import org.jspecify.annotations.NullMarked;
