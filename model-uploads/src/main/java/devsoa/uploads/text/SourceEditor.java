package devsoa.uploads.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Edits a source without moving any line, so that line numbers in stack traces stay correct. */
public final class SourceEditor {
  private final String original;
  private final List<Edit> edits = new ArrayList<>();

  private record Edit(int start, int end, String text) {}

  public SourceEditor(String original) {
    this.original = original;
  }

  /** Replaces a range but keeps its line ends. An edit that starts inside another is dropped. */
  public void replace(int start, int end, String text) {
    if (start < end && edits.stream().anyMatch(e -> e.start() <= start && start < e.end())) {
      return;
    }
    String lineEnds = original.substring(start, end).replaceAll("[^\r\n]+", " ");
    edits.add(new Edit(start, end, lineEnds.equals(" ") ? text : text + lineEnds));
  }

  private List<Edit> inOrder() {
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    return edits;
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Edit edit : inOrder()) {
      text.append(original, done, Math.max(done, edit.start())).append(edit.text());
      done = Math.max(done, edit.end());
    }
    return text.append(original, done, original.length()).toString();
  }

  /** Maps an offset in the edited text to the original text. */
  public int originalOffset(int offset) {
    int growth = 0;
    for (Edit edit : inOrder()) {
      if (offset < edit.start() + growth) {
        break;
      }
      if (offset < edit.start() + growth + edit.text().length()) {
        return edit.start();
      }
      growth += edit.text().length() - (edit.end() - edit.start());
    }
    return offset - growth;
  }
}
