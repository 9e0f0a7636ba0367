@NullMarked
package devsoa.server.http;

import org.jspecify.annotations.NullMarked;
