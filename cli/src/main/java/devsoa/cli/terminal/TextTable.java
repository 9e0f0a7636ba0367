package devsoa.cli.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays out rows in columns for a person to read. */
public final class TextTable {

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    row(header);
  }

  /** Adds a row, which must have as many cells as the header. */
  public void row(String... cells) {
    rows.add(
        Arrays.stream(cells)
            .map(cell -> Terminal.withoutControlCharacters(cell).replaceAll("\\s", " "))
            .toList());
  }

  /** The lines, each with its line end. */
  public String text() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] + 2 - row.get(i).length()));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
