package devsoa.uploads;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as a user sends it: sources, data files and jars, or a zip of them.
 *
 * @param name a label for people, usually the folder's name; may be empty
 * @param encoding the charset of the sources, or null to detect it for each file
 */
public record Upload(String name, List<UploadedFile> files, @Nullable String encoding) {
  public Upload {
    files = List.copyOf(files);
  }
}
