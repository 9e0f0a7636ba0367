@NullMarked
package devsoa.server;

import org.jspecify.annotations.NullMarked;
