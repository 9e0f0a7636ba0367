@NullMarked
package devsoa.engine.logical;

import org.jspecify.annotations.NullMarked;
