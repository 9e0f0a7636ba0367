package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Direction;
import devsoa.engine.RandomStream;
import devsoa.engine.SimulatorState;
import devsoa.engine.StructureChange.ChangePort;
import devsoa.engine.StructureHistory;
import devsoa.engine.message.Tag;
import devsoa.protocol.Reply;
import devsoa.worker.serialization.SavedState.FileChange;
import devsoa.worker.serialization.SavedState.PendingInput;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Writes and reads a {@link SavedState}, with the simulators of one partition's atomics. {@link
 * StandaloneStateCodec} stores the simulators, the history and the inputs, so a change to their
 * bytes needs a new version there.
 */
final class SavedStateCodec {
  private SavedStateCodec() {}

  static void write(
      Output out,
      ObjectGraphWriter writer,
      HierarchyCodec hierarchy,
      SavedState state,
      int partition) {
    writeSimulators(out, hierarchy, partition);
    writeTag(out, state.now());
    writeInputs(out, writer, hierarchy, state.inputs());
    writeList(out, state.lastNumbers(), writer::writeValue);
    writeList(out, state.activities(), out::writeString);
    writeList(out, state.files(), writer::writeValue);
  }

  /** Also gives each atomic of that partition its {@link SimulatorState}. */
  static SavedState read(
      Input in, ObjectGraphReader reader, List<Component> components, int partition) {
    readSimulators(in, components, partition);
    return new SavedState(
        readTag(in),
        readInputs(in, reader, components),
        reader.readList(() -> reader.readValue(Reply.LastNumber.class)),
        reader.readList(in::readString),
        reader.readList(() -> reader.readValue(FileChange.class)));
  }

  static void writeSimulators(Output out, HierarchyCodec hierarchy, int partition) {
    for (Component component : hierarchy.components()) {
      if (component instanceof Atomic atomic && atomic.partition() == partition) {
        writeSimulator(out, SimulatorState.of(atomic));
      }
    }
  }

  static void readSimulators(Input in, List<Component> components, int partition) {
    for (Component component : components) {
      if (component instanceof Atomic atomic && atomic.partition() == partition) {
        readSimulator(in).restoreTo(atomic);
      }
    }
  }

  static void writeHistory(Output out, StructureHistory history) {
    for (int position = 0; position < history.ranks().length; position++) {
      out.writeVarLong(history.ranks()[position], true);
      out.writeBoolean(history.added().get(position));
    }
    out.writeVarLong(history.nextRank(), true);
    writeList(out, history.portChanges(), change -> writePortChange(out, change));
  }

  static StructureHistory readHistory(Input in, ObjectGraphReader reader, int componentCount) {
    long[] ranks = new long[componentCount];
    BitSet added = new BitSet();
    for (int position = 0; position < componentCount; position++) {
      ranks[position] = in.readVarLong(true);
      added.set(position, in.readBoolean());
    }
    return new StructureHistory(
        ranks,
        in.readVarLong(true),
        added,
        reader.readList(() -> readPortChange(in, componentCount)));
  }

  static void writeInputs(
      Output out, ObjectGraphWriter writer, HierarchyCodec hierarchy, List<PendingInput> inputs) {
    writeList(out, inputs, input -> writeInput(out, writer, hierarchy, input));
  }

  static List<PendingInput> readInputs(
      Input in, ObjectGraphReader reader, List<Component> components) {
    return reader.readList(() -> readInput(in, reader, components));
  }

  private static void writePortChange(Output out, ChangePort change) {
    out.writeVarLong(change.component(), true);
    out.writeBoolean(change.direction() == Direction.INPUT);
    out.writeString(change.port());
    out.writeBoolean(change.present());
  }

  private static ChangePort readPortChange(Input in, int componentCount) {
    return new ChangePort(
        Objects.checkIndex(in.readVarLong(true), componentCount),
        in.readBoolean() ? Direction.INPUT : Direction.OUTPUT,
        in.readString().intern(),
        in.readBoolean());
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

  static void writeTag(Output out, Tag tag) {
    out.writeDouble(tag.time());
    out.writeVarInt(tag.microstep(), false);
  }

  static Tag readTag(Input in) {
    return new Tag(in.readDouble(), in.readVarInt(false));
  }

  private static <T> void writeList(Output out, List<T> items, Consumer<T> item) {
    out.writeVarInt(items.size(), true);
    items.forEach(item);
  }
}
