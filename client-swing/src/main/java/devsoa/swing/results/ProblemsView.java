package devsoa.swing.results;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.swing.look.Deck;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.state.Problem;
import devsoa.swing.state.Workbench;
import java.awt.Font;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JTextPane;
import javax.swing.UIManager;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultStyledDocument;
import javax.swing.text.SimpleAttributeSet;
import javax.swing.text.StyleConstants;
import javax.swing.text.StyledDocument;

/** Compile errors with their source lines, failures in full, warnings and hints. */
public final class ProblemsView implements View {
  private static final int MOST_SHOWN = 200;
  private static final int LONGEST = 8000;

  private final Workbench bench;
  private final JTextPane text = Widgets.named(new JTextPane(), "Problems");
  private final Deck deck = new Deck(Widgets.scrolled(text));
  private final Seen seen = new Seen();

  public ProblemsView(Workbench bench) {
    this.bench = bench;
    text.setEditable(false);
    text.putClientProperty(FlatClientProperties.STYLE, "inactiveBackground: $devsoa.surface");
    Widgets.padded(text, 4, 16);
  }

  @Override
  public void refresh() {
    List<Problem> problems = Problem.of(bench);
    if (seen.changed(problems, Ink.TEXT.color())) {
      StyledDocument document = new DefaultStyledDocument();
      problems.stream().limit(MOST_SHOWN).forEach(problem -> append(document, problem));
      if (problems.size() > MOST_SHOWN) {
        String more = Figures.count(problems.size() - MOST_SHOWN) + " more are not shown.";
        write(document, more, Ink.MUTED, false);
      }
      text.setDocument(document);
      text.setCaretPosition(0);
    }
    if (problems.isEmpty()) {
      deck.showEmpty("No problems", "Compile errors, failures and warnings appear here.");
    } else {
      deck.showContent();
    }
  }

  private static void append(StyledDocument document, Problem problem) {
    int start = document.getLength();
    switch (problem.severity()) {
      case ERROR -> write(document, "Error   ", Ink.BAD, false);
      case WARNING -> write(document, "Warning   ", Ink.WARNING, false);
      case NOTE -> write(document, "Note   ", Ink.MUTED, false);
    }
    write(document, problem.place().isEmpty() ? "" : problem.place() + "   ", Ink.MUTED, false);
    write(document, Figures.cut(problem.message(), LONGEST) + "\n", Ink.TEXT, false);
    SimpleAttributeSet spaced = new SimpleAttributeSet();
    StyleConstants.setSpaceAbove(spaced, scale(10f));
    StyleConstants.setSpaceBelow(spaced, scale(3f));
    document.setParagraphAttributes(start, 1, spaced, false);
    if (!problem.source().isEmpty()) {
      write(document, problem.source().indent(4), Ink.TEXT, true);
    }
  }

  private static void write(StyledDocument document, String words, Ink ink, boolean code) {
    SimpleAttributeSet style = new SimpleAttributeSet();
    Font font = UIManager.getFont("Label.font");
    StyleConstants.setForeground(style, ink.color());
    StyleConstants.setFontFamily(style, code ? Font.MONOSPACED : font.getFamily());
    StyleConstants.setFontSize(style, font.getSize());
    try {
      document.insertString(document.getLength(), words, style);
    } catch (BadLocationException e) {
      throw new IllegalStateException("The end of a document is always a place in it.", e);
    }
  }

  @Override
  public JComponent component() {
    return deck;
  }
}
