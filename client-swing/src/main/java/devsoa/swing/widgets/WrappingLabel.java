package devsoa.swing.widgets;

import static java.util.Objects.requireNonNullElse;

import devsoa.swing.rundata.DisplayFormat;
import java.awt.Color;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JTextArea;
import javax.swing.text.DefaultCaret;

/** A label for a hint or an error, which wraps its text and is hidden while the text is empty. */
public final class WrappingLabel extends JTextArea {
  private static final int MAX_LENGTH = 500;
  private static final int MAX_LINES = 4;

  private Palette textColor = Palette.MUTED;

  public WrappingLabel(String name) {
    setName(name);
    setEditable(false);
    setFocusable(false);
    setLineWrap(true);
    setWrapStyleWord(true);
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder());
    setVisible(false);
    DefaultCaret caret = new DefaultCaret();
    caret.setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    setCaret(caret);
  }

  public void show(String text, Palette color) {
    List<String> lines = DisplayFormat.truncate(text, MAX_LENGTH).lines().toList();
    String shown =
        String.join("\n", lines.subList(0, Math.min(lines.size(), MAX_LINES)))
            + (lines.size() > MAX_LINES ? " …" : "");
    if (!shown.equals(getText()) || color != textColor) {
      textColor = color;
      setText(shown);
      setVisible(!shown.isEmpty());
    }
  }

  /** Swing calls this from the superclass constructor, before the field is initialized. */
  @Override
  public Color getForeground() {
    return requireNonNullElse(textColor, Palette.MUTED).color();
  }
}
