package devsoa.client.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.client.settings.ValueParsers;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV in UTF-8, in which no cell becomes a formula in a spreadsheet. */
final class CsvWriter implements Closeable {

  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private static final int BUFFER_CHARS = 1 << 16;

  private final OutputStream out;
  private final StringBuilder lines = new StringBuilder();
  private boolean inRow;

  CsvWriter(OutputStream out) {
    this.out = out;
  }

  void row(List<?> cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof Double number) {
        number(Digits.spell(number));
      } else {
        text(cell.toString());
      }
    }
    endRow();
  }

  /** Adds a cell that needs no quoting. */
  void number(String digits) {
    if (inRow) {
      lines.append(',');
    }
    lines.append(digits);
    inRow = true;
  }

  void text(String cell) throws IOException {
    if (isPlain(cell)) {
      number(cell);
    } else {
      FORMAT.print(harmless(cell), lines, !inRow);
      inRow = true;
    }
  }

  void endRow() throws IOException {
    lines.append('\n');
    inRow = false;
    if (lines.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  /** Most cells are names, paths and numbers, which the format would leave as they are. */
  private static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char letter = cell.charAt(i);
      if (letter < '.' || letter == '=' || letter == '@' || letter > 'z') {
        return false;
      }
    }
    return !cell.isEmpty();
  }

  /**
   * An apostrophe in front makes a cell text. A signed number is no formula, and stays a number.
   */
  private static String harmless(String text) {
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    boolean control = text.startsWith("\t") || text.startsWith("\r");
    return control || (formula && !ValueParsers.isNumber(text)) ? "'" + text : text;
  }

  void flush() throws IOException {
    out.write(lines.toString().getBytes(UTF_8));
    lines.setLength(0);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
