package devsoa.worker.protocol;

import devsoa.engine.Tag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lists of events, with a fast path for trace rows, which come by the million: no reflection, and
 * each component's and port's name once per list.
 */
record EventListCodec(Codec general) implements Codec {
  private static final List<Stamp.Stage> STAGES = List.of(Stamp.Stage.values());

  @Override
  public void write(Sink sink, Object value) {
    List<?> events = (List<?>) value;
    sink.number(events.size());
    Map<String, Integer> names = new HashMap<>();
    for (Object event : events) {
      if (event instanceof Event.Trace row) {
        Stamp stamp = row.stamp();
        sink.number(1 + STAGES.indexOf(stamp.stage()));
        sink.real(stamp.tag().time());
        sink.number(stamp.tag().microstep());
        sink.number(stamp.rank());
        sink.number(stamp.iteration());
        sink.real(stamp.wall());
        writeName(sink, names, row.component());
        writeName(sink, names, row.port());
        sink.text(row.value());
      } else {
        sink.number(0);
        general.write(sink, event);
      }
    }
  }

  @Override
  public Object read(Source source) throws DamagedFrame {
    List<Object> events = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int left = source.count(); left > 0; left--) {
      int kind = source.index(1 + STAGES.size());
      events.add(kind == 0 ? general.read(source) : readRow(source, names, STAGES.get(kind - 1)));
    }
    return Collections.unmodifiableList(events);
  }

  private static Event.Trace readRow(Source source, List<String> names, Stamp.Stage stage)
      throws DamagedFrame {
    Tag tag = new Tag(source.real(), (int) source.number());
    Stamp stamp = new Stamp(tag, stage, source.number(), source.number(), source.real());
    return new Event.Trace(stamp, readName(source, names), readName(source, names), source.text());
  }

  private static void writeName(Sink sink, Map<String, Integer> names, String name) {
    Integer known = names.get(name);
    sink.number(known == null ? names.size() : known);
    if (known == null) {
      names.put(name, names.size());
      sink.text(name);
    }
  }

  private static String readName(Source source, List<String> names) throws DamagedFrame {
    int index = source.index(names.size() + 1);
    if (index == names.size()) {
      names.add(source.text());
    }
    return names.get(index);
  }
}
