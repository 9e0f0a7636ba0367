/** MainService's responses as records, free of the generated SOAP types. */
@NullMarked
package devsoa.client.results;

import org.jspecify.annotations.NullMarked;
