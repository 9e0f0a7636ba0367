package devsoa.client.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import devsoa.client.settings.Values;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV in UTF-8, in which no cell becomes a formula in a spreadsheet. */
final class Sheet implements Closeable {

  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  Sheet(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }

  void row(List<?> cells) throws IOException {
    line.setLength(0);
    for (int i = 0; i < cells.size(); i++) {
      FORMAT.print(text(cells.get(i)), line, i == 0);
    }
    out.append(line.append('\n'));
  }

  /**
   * An apostrophe in front makes a cell text. A signed number is no formula, and stays a number.
   */
  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return NumberOutput.toString(number, true);
    }
    String text = cell.toString();
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    boolean control = text.startsWith("\t") || text.startsWith("\r");
    return control || (formula && !Values.isNumber(text)) ? "'" + text : text;
  }

  void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
