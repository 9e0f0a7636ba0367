@NullMarked
package devsoa.engine.message;

import org.jspecify.annotations.NullMarked;
