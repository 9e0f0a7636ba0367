import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

public class Scribe extends Ticker {
  public Scribe() {
    super(1);
  }

  @Override
  public void deltint() {
    try {
      Files.writeString(Files.createDirectories(Path.of("out")).resolve("result.txt"), "written");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    super.deltint();
  }
}
