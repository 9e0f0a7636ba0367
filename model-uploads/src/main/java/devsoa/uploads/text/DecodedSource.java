package devsoa.uploads.text;

import org.jspecify.annotations.Nullable;

/**
 * The text of a source file.
 *
 * @param doubt why its characters beyond ASCII may be wrong, or null if they are surely right
 */
public record DecodedSource(String text, @Nullable String doubt) {}
