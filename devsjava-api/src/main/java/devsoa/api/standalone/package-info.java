@NullMarked
package devsoa.api.standalone;

import org.jspecify.annotations.NullMarked;
