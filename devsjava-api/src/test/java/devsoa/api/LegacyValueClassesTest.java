package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import GenCol.Bag;
import GenCol.DEVSQueue;
import GenCol.Function;
import GenCol.Pair;
import GenCol.Queue;
import GenCol.Relation;
import GenCol.doubleEnt;
import GenCol.entity;
import GenCol.intEnt;
import genDevs.modeling.content;
import genDevs.modeling.message;
import genDevs.modeling.port;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Test;

class LegacyValueClassesTest {
  @Test
  void entitiesOfOneNameAreEqualYetDistinctKeys() {
    entity one = new entity("job");
    entity other = new entity("job");
    assertThat(one).isEqualTo(other);
    assertThat(new HashSet<>(List.of(one, other))).hasSize(2);
    assertThat(new entity().getName()).isEqualTo("anEntity");
  }

  @Test
  void hashesRepeatFromRunToRun() throws InterruptedException {
    List<Integer> hashes = new CopyOnWriteArrayList<>();
    for (int run = 0; run < 2; run++) {
      Thread thread = new Thread(() -> hashes.add(new entity("job").hashCode()));
      thread.start();
      thread.join();
    }
    assertThat(hashes.get(0)).isEqualTo(hashes.get(1));
  }

  @Test
  void numbersAreNamedByTheirTextAndRealsCompareLoosely() {
    assertThat(new doubleEnt(1e10).getName()).isEqualTo("1.0E10");
    assertThat(new intEnt(-3)).hasToString("-3");
    assertThat(new doubleEnt(1)).isEqualTo(new doubleEnt(1 + 5e-8));
    assertThat(new doubleEnt(1)).isNotEqualTo(new doubleEnt(1 + 2e-7));
  }

  @Test
  void aPairComparesAndHashesByBothParts() {
    Pair<String, Integer> pair = new Pair<>("a", 2);
    assertThat(pair).isEqualTo(new Pair<>("a", 2)).isNotEqualTo(new Pair<>("a", 3));
    assertThat(pair.hashCode()).isEqualTo("a".hashCode() + 2);
    assertThat(pair.getName()).isEqualTo("anEntity");
    assertThat(pair).hasToString("key = a ,value = 2");
  }

  @Test
  void theTwoQueuesDifferOnlyWhenEmpty() {
    Queue<String> queue = new Queue<>();
    queue.addAll(List.of("a", "b"));
    assertThat(queue.first()).isEqualTo("a");
    assertThat(List.of(queue.remove(), queue.remove())).containsExactly("a", "b");
    assertThat(queue.remove()).isNull();
    assertThatThrownBy(queue::first).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(new DEVSQueue<>()::remove).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aRelationCountsPairs() {
    Relation<String, Integer> relation = new Relation<>();
    relation.put("a", 1);
    relation.put("a", 2);
    relation.put("a", 2);
    relation.put("b", 1);
    assertThat(relation.size()).isEqualTo(3);
    assertThat(relation.remove("a", 1)).isTrue();
    assertThat(relation.iterator())
        .toIterable()
        .containsExactly(new Pair<>("a", 2), new Pair<>("b", 1));
  }

  @Test
  void aFunctionIteratesOverPairs() {
    Function<String, Integer> function = new Function<>();
    function.put("a", 1);
    assertThat(function.assoc("a")).isEqualTo(1);
    assertThat(function.iterator()).toIterable().containsExactly(new Pair<>("a", 1));
  }

  @Test
  void aBagBehavesAsAListUnderRandomAddsAndRemoves() {
    Random random = new Random(1);
    Bag<Integer> bag = new Bag<>();
    List<Integer> list = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      Integer item = random.nextInt(4);
      if (random.nextInt(100) < 45) {
        assertThat(bag.add(item)).isEqualTo(list.add(item));
      } else if (random.nextInt(50) == 0) {
        assertThat(bag.removeIf(item::equals)).isEqualTo(list.removeIf(item::equals));
      } else {
        assertThat(bag.remove(item)).isEqualTo(list.remove(item));
      }
      assertThat(bag.toArray()).isEqualTo(list.toArray());
    }
  }

  @Test
  void aMessageKeepsDuplicatesInOrder() {
    content item = new content("in", new entity("job"));
    message bag = new message();
    bag.add(item);
    bag.add(new content("stop", new intEnt(1)));
    bag.add(item);
    assertThat(bag.toString())
        .isEqualTo(" port: in value: job port: stop value: 1 port: in value: job");
    assertThat(bag.getValOnPort("in", 1)).isNull();
    assertThat(bag.getPortNames().contains("stop")).isTrue();
    assertThat(bag.mIterator().next().onPort(new port("in"))).isTrue();
    assertThatThrownBy(() -> bag.getValOnPort("in", 3))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aMessageSentAsAValueIsCalledMessage() {
    assertThat(new message().getName()).isEqualTo("message");
  }

  @Test
  void seedOneGivesTheDrawsOfTheOriginals() {
    assertThat(new statistics.rand(1).uniform(10)).isEqualTo(7.308781907032909);
    assertThat(new statistics.rand(1).expon(10)).isEqualTo(3.13508466902138);
    assertThat(new statistics.rand(1).iuniform(10)).isEqualTo(7);
    assertThat(new util.rand(1).normal(10, 1)).isEqualTo(9.905091930325684);
    assertThat(new statistics.randUniform().sample()).isEqualTo(new Random(1).nextDouble());
  }

  @Test
  void posNormalIsPositiveInOneDialectAndNeverInTheOther() {
    statistics.rand positive = new statistics.rand(5);
    util.rand negative = new util.rand(5);
    for (int i = 0; i < 100; i++) {
      assertThat(positive.posNormal(0, 1)).isPositive();
      assertThat(negative.posNormal(0, 1)).isNotPositive();
    }
  }

  @Test
  void statisticsDescribeTheirSamples() {
    statistics.statistics samples = new statistics.statistics();
    IntStream.of(2, 4, 4, 4, 5, 5, 7, 9).forEach(samples::add);
    assertThat(samples.average()).isEqualTo(5);
    assertThat(samples.std()).isEqualTo(2);
    assertThat(samples.distribution())
        .startsWith("\n{ [2.0->2.7]=0.125\n [2.7->3.4]=0.0\n [3.4->4.1]=0.375\n")
        .endsWith("->9.0]=0.125\n)}");
  }

  @Test
  void javaFxColoursNeedNoJavaFx() {
    assertThat(Color.web("cornflowerblue")).isEqualTo(Color.rgb(100, 149, 237));
    assertThat(Color.web("#f00")).isEqualTo(Color.RED);
  }
}
