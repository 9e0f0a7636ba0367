/** What users ask for, and why a request is turned down. */
@NullMarked
package devsoa.main.requests;

import org.jspecify.annotations.NullMarked;
