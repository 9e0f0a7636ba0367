/** How to reach a server's SOAP services: addresses, clients and faults. */
@NullMarked
package devsoa.wsdl;

import org.jspecify.annotations.NullMarked;
