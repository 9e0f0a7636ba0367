package devsoa.protocol;

import devsoa.engine.StructureChange;
import devsoa.engine.message.Tag;
import java.util.List;

/** A structure change on its way from the partition that made it to the others. */
public record EncodedStructureChange(Tag tag, long rank, int origin, Body body) {
  /** A {@link StructureChange} in a form that can be sent. */
  public sealed interface Body {}

  /**
   * An added component.
   *
   * @param serialized for each partition, the component's hierarchy and the atomics that run there
   */
  public record Add(long parent, long firstId, List<OpaqueBytes> serialized) implements Body {}

  public record ById(StructureChange.ById change) implements Body {}
}
