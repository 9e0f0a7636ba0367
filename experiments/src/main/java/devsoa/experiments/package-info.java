@NullMarked
package devsoa.experiments;

import org.jspecify.annotations.NullMarked;
