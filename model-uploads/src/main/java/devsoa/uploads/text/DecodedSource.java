package devsoa.uploads.text;

import org.jspecify.annotations.Nullable;

/**
 * The text of a source file.
 *
 * @param doubt why its non-ASCII characters may be wrong; null if the encoding is certain
 */
public record DecodedSource(String text, @Nullable String doubt) {}
