package devsoa.swing.widgets;

import static java.util.Objects.requireNonNullElse;

import devsoa.swing.rundata.DisplayFormat;
import java.awt.Color;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;

/** A sentence that wraps, in the place where it belongs. Without a text it takes no room. */
public final class WrappingLabel extends JTextArea {
  private static final int MAX_LENGTH = 500;
  private static final int MAX_LINES = 4;

  private Palette ink = Palette.MUTED;

  public WrappingLabel(String name) {
    setName(name);
    setEditable(false);
    setFocusable(false);
    setLineWrap(true);
    setWrapStyleWord(true);
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder());
    setVisible(false);
    DefaultCaret still = new DefaultCaret();
    still.setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    setCaret(still);
  }

  /** Shows the problem if there is one, and otherwise the hint. */
  public void show(String problem, String hint) {
    show(problem.isEmpty() ? hint : problem, problem.isEmpty() ? Palette.MUTED : Palette.BAD);
  }

  public void show(String text, Palette colour) {
    List<String> lines = DisplayFormat.truncate(text, MAX_LENGTH).lines().toList();
    String shown =
        String.join("\n", lines.subList(0, Math.min(lines.size(), MAX_LINES)))
            + (lines.size() > MAX_LINES ? " …" : "");
    if (!shown.equals(getText()) || colour != ink) {
      ink = colour;
      setText(shown);
      setVisible(!shown.isEmpty());
    }
  }

  /** Swing asks already while the text area is constructed. */
  @Override
  public Color getForeground() {
    return requireNonNullElse(ink, Palette.MUTED).color();
  }
}
