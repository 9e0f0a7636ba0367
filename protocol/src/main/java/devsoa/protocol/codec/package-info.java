@NullMarked
package devsoa.protocol.codec;

import org.jspecify.annotations.NullMarked;
