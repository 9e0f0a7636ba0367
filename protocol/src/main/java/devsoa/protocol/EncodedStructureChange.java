package devsoa.protocol;

import devsoa.engine.StructureChange;
import devsoa.engine.message.Tag;
import java.util.List;

/** A structure change on its way from the server where it was made to the others. */
public record EncodedStructureChange(Tag tag, long rank, int origin, Body body) {
  /** A {@link StructureChange} that can leave its worker. */
  public sealed interface Body {}

  /**
   * An added component.
   *
   * @param serialized for each server of the run, its structure and what of it runs there
   */
  public record Add(long parent, long firstId, List<OpaqueBytes> serialized) implements Body {}

  public record Remove(StructureChange.Remove change) implements Body {}

  public record Couple(StructureChange.ChangeCoupling change) implements Body {}

  public record Declare(StructureChange.ChangePort change) implements Body {}
}
