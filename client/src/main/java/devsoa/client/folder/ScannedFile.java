package devsoa.client.folder;

import java.io.IOException;

/**
 * A file that has been found but not yet read.
 *
 * @param path its path in the upload
 * @param location its path on the user's machine, for messages
 * @param version changes when the content does: a modification time or a checksum
 */
record ScannedFile(String path, String location, long size, long version, Content content) {
  /** Reads the file. */
  interface Content {
    byte[] read() throws IOException;
  }
}
