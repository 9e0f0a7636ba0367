/** Reads source files as text: their encoding, their tokens and an outline of what they declare. */
@NullMarked
package devsoa.uploads.text;

import org.jspecify.annotations.NullMarked;
