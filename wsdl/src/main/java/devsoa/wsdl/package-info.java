/** Connects to a server's SOAP services, and encodes the contract's faults and event lines. */
@NullMarked
package devsoa.wsdl;

import org.jspecify.annotations.NullMarked;
