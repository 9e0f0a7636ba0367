package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.RandomStream;
import devsoa.engine.SimulatorState;
import devsoa.engine.message.Tag;
import devsoa.protocol.Reply;
import devsoa.worker.serialization.SavedState.FileChange;
import devsoa.worker.serialization.SavedState.PendingInput;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Writes and reads a {@link SavedState}, with the simulators of one partition's atomics. */
final class SavedStateCodec {
  private SavedStateCodec() {}

  static void write(
      Output out,
      ObjectGraphWriter writer,
      HierarchyCodec hierarchy,
      SavedState state,
      int partition) {
    for (Component component : hierarchy.components()) {
      if (component instanceof Atomic atomic && atomic.partition() == partition) {
        writeSimulator(out, SimulatorState.of(atomic));
      }
    }
    writeTag(out, state.now());
    writeList(out, state.inputs(), input -> writeInput(out, writer, hierarchy, input));
    writeList(out, state.lastNumbers(), writer::writeValue);
    writeList(out, state.activities(), out::writeString);
    writeList(out, state.files(), writer::writeValue);
  }

  /** Also gives each atomic of that partition its {@link SimulatorState}. */
  static SavedState read(
      Input in, ObjectGraphReader reader, List<Component> components, int partition) {
    for (Component component : components) {
      if (component instanceof Atomic atomic && atomic.partition() == partition) {
        readSimulator(in).restoreTo(atomic);
      }
    }
    return new SavedState(
        readTag(in),
        reader.readList(() -> readInput(in, reader, components)),
        reader.readList(() -> reader.readValue(Reply.LastNumber.class)),
        reader.readList(in::readString),
        reader.readList(() -> reader.readValue(FileChange.class)));
  }

  private static void writeSimulator(Output out, SimulatorState simulator) {
    out.writeDouble(simulator.lastTime());
    writeTag(out, simulator.next());
    out.writeVarInt(simulator.hashCount(), true);
    RandomStream.State stream = simulator.stream();
    out.writeBoolean(stream != null);
    if (stream != null) {
      out.writeLong(stream.key());
      out.writeVarLong(stream.drawCount(), true);
      out.writeVarLong(stream.hashCount(), true);
    }
  }

  private static SimulatorState readSimulator(Input in) {
    return new SimulatorState(
        in.readDouble(),
        readTag(in),
        in.readVarInt(true),
        in.readBoolean()
            ? new RandomStream.State(in.readLong(), in.readVarLong(true), in.readVarLong(true))
            : null);
  }

  private static void writeInput(
      Output out, ObjectGraphWriter writer, HierarchyCodec hierarchy, PendingInput input) {
    int position = hierarchy.positionOf(input.component());
    out.writeVarInt(position, false);
    if (position < 0) {
      out.writeString(input.component().path());
    }
    writeTag(out, input.tag());
    out.writeLong(input.senderRank());
    out.writeString(input.port());
    writer.writeValue(input.value());
  }

  private static PendingInput readInput(
      Input in, ObjectGraphReader reader, List<Component> components) {
    int position = in.readVarInt(false);
    Component target = position < 0 ? Atomic.removedAt(in.readString()) : components.get(position);
    return new PendingInput(
        readTag(in),
        in.readLong(),
        target,
        in.readString().intern(),
        Objects.requireNonNull(reader.readValue()));
  }

  private static void writeTag(Output out, Tag tag) {
    out.writeDouble(tag.time());
    out.writeVarInt(tag.microstep(), false);
  }

  private static Tag readTag(Input in) {
    return new Tag(in.readDouble(), in.readVarInt(false));
  }

  private static <T> void writeList(Output out, List<T> items, Consumer<T> item) {
    out.writeVarInt(items.size(), true);
    items.forEach(item);
  }
}
