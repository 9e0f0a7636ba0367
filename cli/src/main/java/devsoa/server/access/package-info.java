@NullMarked
package devsoa.server.access;

import org.jspecify.annotations.NullMarked;
