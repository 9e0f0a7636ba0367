package devsoa.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class AbbreviatedListTest {
  @Test
  void namesBeyondTheLimitAreCountedUnlessOnlyOneIsLeft() {
    assertThat(AbbreviatedList.ofNames(List.of("a", "b", "c"), 2)).isEqualTo("a, b, c");
    assertThat(AbbreviatedList.ofNames(Collections.nCopies(1002, "a"), 2))
        .isEqualTo("a, a and 1,000 more");
  }

  @Test
  void longItemsEndTheListEarlyButTheFirstIsAlwaysListed() {
    String name = "n".repeat(300);

    assertThat(AbbreviatedList.ofNames(List.of(name, "b", "c"), 5)).isEqualTo(name + " and 2 more");
  }

  @Test
  void clausesThatWereNotCollectedAreCounted() {
    assertThat(AbbreviatedList.ofClauses(List.of("a", "b"), 7)).isEqualTo("a; b; and 5 more");
  }
}
