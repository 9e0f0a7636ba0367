@NullMarked
package devsoa.worker.reflection;

import org.jspecify.annotations.NullMarked;
