package devsoa.worker.run.realtime;

import static devsoa.worker.run.realtime.FakeLinks.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.realtime.TimeMapping;
import devsoa.protocol.Credit;
import devsoa.protocol.PushFrame;
import devsoa.worker.run.partition.TestAtomic;
import devsoa.worker.run.partition.TestModel;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tests all events are overdue, so only credit limits how fast a partition runs. */
class FlowControlTest {
  private static final int VALUES_PER_WINDOW = 16;
  private static final int VALUE_LENGTH = (int) (Credit.WINDOW_BYTES / VALUES_PER_WINDOW);
  private static final int VALUES = 5 * VALUES_PER_WINDOW / 2;

  private final TestModel model = new TestModel();

  @Test
  void senderStopsAfterOneWindowAndResumesWithNothingLost() {
    TestAtomic generator = generator(0, 1);
    TestAtomic receiver = model.receiver(1, generator);
    FakeLinks links = start();

    run(links, 0);
    assertThat(generator.emitted).isBetween(VALUES_PER_WINDOW, VALUES_PER_WINDOW + 1);

    run(links, 0, 1);
    assertThat(receiver.received).isEqualTo(allValues());
    assertThat(links.credits).hasSize(VALUES / (VALUES_PER_WINDOW / 4));
  }

  @Test
  void fastSenderStaysAboutOneWindowAheadOfASlowReceiver() {
    TestAtomic generator = generator(0, 1);
    TestAtomic receiver = model.receiver(1, generator);
    FakeLinks links = start();

    do {
      run(links, 0);
      assertThat(generator.emitted - receiver.received.size()).isLessThan(VALUES_PER_WINDOW + 3);
    } while (links.runOnce(1));

    assertThat(receiver.received).isEqualTo(allValues());
  }

  @Test
  void stalledEndOfAChainStopsItsStart() {
    TestAtomic generator = generator(0, 1);
    TestAtomic relay = model.receiver(1, generator);
    relay.forwards = true;
    relay.valueLength = VALUE_LENGTH;
    TestAtomic receiver = model.receiver(2, relay);
    FakeLinks links = start();

    run(links, 0, 1);
    assertThat(generator.emitted).isLessThan(2 * VALUES_PER_WINDOW + 4);

    run(links, 0, 1, 2);
    assertThat(receiver.received).isEqualTo(allValues());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void cycleOfFullLinksDoesNotDeadlock(int partitions) {
    List<TestAtomic> generators = new ArrayList<>();
    List<TestAtomic> receivers = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      generators.add(generator(partition, partition + 1));
      receivers.add(model.receiver((partition + 1) % partitions, generators.get(partition)));
    }
    int[] all = IntStream.range(0, partitions).toArray();
    FakeLinks links = start();
    links.linksDeliver = false;
    run(links, all);
    assertThat(generators).allMatch(generator -> generator.emitted < VALUES);

    links.linksDeliver = true;
    run(links, all);

    assertThat(receivers).allMatch(receiver -> receiver.received.size() == VALUES);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void randomCouplingsAndSchedulesDeliverEverything(long seed) {
    Random random = new Random(seed);
    List<TestAtomic> generators =
        IntStream.range(0, 3).mapToObj(i -> generator(i, 1 + random.nextInt(4))).toList();
    int[] expected = new int[3];
    for (int from = 0; from < 3; from++) {
      int to = (from + 1 + random.nextInt(2)) % 3;
      model.couple(generators.get(from), generators.get(to));
      expected[to] += VALUES;
    }
    FakeLinks links = start();

    for (int burst = 0; burst < 10; burst++) {
      links.linksDeliver = random.nextBoolean();
      run(links, random.nextInt(3));
    }
    links.linksDeliver = true;
    run(links, 0, 1, 2);

    assertThat(generators.stream().mapToInt(atomic -> atomic.received.size()).toArray())
        .isEqualTo(expected);
  }

  @Test
  void pausedReceiverHoldsItsSenderUntilItResumes() {
    TestAtomic generator = generator(0, 1);
    TestAtomic receiver = model.receiver(1, generator);
    FakeLinks links = start();
    links.loops.get(1).setTimeMapping(new TimeMapping(0, 1, 0));

    run(links, 0, 1);
    assertThat(generator.emitted).isLessThan(VALUES_PER_WINDOW + 3);

    links.loops.get(1).setTimeMapping(new TimeMapping(0, 1, Double.POSITIVE_INFINITY));
    run(links, 0, 1);
    assertThat(receiver.received).isEqualTo(allValues());
  }

  @Test
  void blockedSenderStillSendsProgressNotes() {
    model.receiver(1, generator(0, 1));
    FakeLinks links = start();

    run(links, 0);

    PushFrame.Bundle last = links.bundles.get(links.bundles.size() - 1);
    assertThat(last.notesOnly()).isTrue();
  }

  @Test
  void kernelStopsWhileItsEventsHaveNoCredit() {
    TestAtomic printer = model.generator(0, 1, VALUES);
    FakeLinks links = start();
    PrintStream console = links.contexts.get(0).events().console(false);
    printer.onInternal = () -> console.print(printer.emitted + "x".repeat(VALUE_LENGTH));
    links.coordinatorGrantsCredit = false;

    run(links, 0);
    assertThat(printer.emitted).isLessThan(2 * VALUES_PER_WINDOW);
    assertThat(links.contexts.get(0).events().drain()).as("events of the last step").hasSize(1);

    links.coordinatorGrantsCredit = true;
    links.loops.get(0).addCredit(new Credit(Credit.COORDINATOR, Credit.WINDOW_BYTES));
    run(links, 0);
    assertThat(printer.emitted).isEqualTo(VALUES);
  }

  private TestAtomic generator(int partition, double period) {
    TestAtomic generator = model.generator(partition, period, VALUES);
    generator.valueLength = VALUE_LENGTH;
    return generator;
  }

  private FakeLinks start() {
    FakeLinks links = new FakeLinks(model);
    links.now = 1000 * SECOND;
    return links;
  }

  /** Moves the clock by more than the flush interval between rounds, as a busy loop would. */
  private static void run(FakeLinks links, int... partitions) {
    boolean progressed = true;
    while (progressed) {
      progressed = false;
      links.now += SECOND / 1000;
      for (int partition : partitions) {
        progressed |= links.runOnce(partition);
      }
    }
  }

  private static List<String> allValues() {
    return IntStream.rangeClosed(1, VALUES).mapToObj(i -> (double) i + " #" + i).toList();
  }
}
