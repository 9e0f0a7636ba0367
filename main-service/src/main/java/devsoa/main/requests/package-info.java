/**
 * The values that describe a request, its limits and its failure, free of the generated SOAP types.
 */
@NullMarked
package devsoa.main.requests;

import org.jspecify.annotations.NullMarked;
