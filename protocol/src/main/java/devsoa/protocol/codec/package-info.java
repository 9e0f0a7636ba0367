/** The binary form of frames, which is derived from their declarations. */
@NullMarked
package devsoa.protocol.codec;

import org.jspecify.annotations.NullMarked;
