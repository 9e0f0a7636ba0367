package devsoa.worker.protocol;

import devsoa.engine.Change;
import devsoa.engine.Tag;
import java.util.List;

/** A structure change on its way from the server where it was made to the others. */
public record PackedChange(Tag tag, long rank, int origin, Body body) {
  /** A {@link Change} that can leave its worker. */
  public sealed interface Body {}

  /**
   * An added component.
   *
   * @param parcels for each server of the run, its structure and what of it runs there
   */
  public record Add(long parent, long firstId, List<Bytes> parcels) implements Body {}

  public record Remove(Change.Remove change) implements Body {}

  public record Couple(Change.Couple change) implements Body {}

  public record Declare(Change.Declare change) implements Body {}
}
