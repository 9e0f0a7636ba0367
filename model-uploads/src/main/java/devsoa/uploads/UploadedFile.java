package devsoa.uploads;

/**
 * One file of an upload.
 *
 * @param path relative, with {@code /} between folders
 * @param content the bytes as their author saved them; not copied, so do not change them
 */
@SuppressWarnings("ArrayRecordComponent")
public record UploadedFile(String path, byte[] content) {}
