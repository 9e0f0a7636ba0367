package devsoa.protocol.codec;

import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lists of events, with a fast path for trace rows, which come by the million: no reflection, and
 * each component's and port's name once per list.
 */
record EventListCodec(TypeCodec general) implements TypeCodec {
  private static final List<EventStamp.Stage> STAGES = List.of(EventStamp.Stage.values());

  @Override
  public void write(BinaryWriter sink, Object value) {
    List<?> events = (List<?>) value;
    sink.writeLong(events.size());
    Map<String, Integer> names = new HashMap<>();
    for (Object event : events) {
      if (event instanceof Event.Trace row) {
        EventStamp stamp = row.stamp();
        sink.writeLong(1 + STAGES.indexOf(stamp.stage()));
        sink.writeDouble(stamp.tag().time());
        sink.writeLong(stamp.tag().microstep());
        sink.writeLong(stamp.rank());
        sink.writeLong(stamp.iteration());
        sink.writeDouble(stamp.wall());
        writeName(sink, names, row.component());
        writeName(sink, names, row.port());
        sink.writeString(row.value());
      } else {
        sink.writeLong(0);
        general.write(sink, event);
      }
    }
  }

  @Override
  public Object read(BinaryReader source) throws DamagedFrameException {
    List<Object> events = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int left = source.readCount(); left > 0; left--) {
      int kind = source.readIndex(1 + STAGES.size());
      events.add(kind == 0 ? general.read(source) : readRow(source, names, STAGES.get(kind - 1)));
    }
    return Collections.unmodifiableList(events);
  }

  private static Event.Trace readRow(
      BinaryReader source, List<String> names, EventStamp.Stage stage)
      throws DamagedFrameException {
    Tag tag = new Tag(source.readDouble(), (int) source.readLong());
    EventStamp stamp =
        new EventStamp(tag, stage, source.readLong(), source.readLong(), source.readDouble());
    return new Event.Trace(
        stamp, readName(source, names), readName(source, names), source.readString());
  }

  private static void writeName(BinaryWriter sink, Map<String, Integer> names, String name) {
    Integer known = names.get(name);
    sink.writeLong(known == null ? names.size() : known);
    if (known == null) {
      names.put(name, names.size());
      sink.writeString(name);
    }
  }

  private static String readName(BinaryReader source, List<String> names)
      throws DamagedFrameException {
    int index = source.readIndex(names.size() + 1);
    if (index == names.size()) {
      names.add(source.readString());
    }
    return names.get(index);
  }
}
