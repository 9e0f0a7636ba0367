/** Reads the folders, files and zips that a user names into the files of an upload. */
@NullMarked
package devsoa.client.folder;

import org.jspecify.annotations.NullMarked;
