package devsoa.client.folder;

/**
 * One file to upload.
 *
 * @param path relative, with {@code /} between folders
 * @param content the bytes as they are on disk
 */
@SuppressWarnings("ArrayRecordComponent")
public record ModelFile(String path, byte[] content) {}
