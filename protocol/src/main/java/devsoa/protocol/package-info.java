@NullMarked
package devsoa.protocol;

import org.jspecify.annotations.NullMarked;
