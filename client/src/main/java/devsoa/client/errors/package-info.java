@NullMarked
package devsoa.client.errors;

import org.jspecify.annotations.NullMarked;
