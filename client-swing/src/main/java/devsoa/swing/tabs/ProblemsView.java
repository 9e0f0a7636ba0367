package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ProblemEntry;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.Widgets;
import java.awt.Font;
import java.util.List;
import javax.swing.JTextPane;
import javax.swing.UIManager;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultStyledDocument;
import javax.swing.text.SimpleAttributeSet;
import javax.swing.text.StyleConstants;
import javax.swing.text.StyledDocument;

/** The Problems tab: compile errors with their source lines, failures, warnings and notes. */
public final class ProblemsView extends TabView {
  private static final int MAX_SHOWN = 200;
  private static final int MAX_MESSAGE_LENGTH = 8000;

  private final JTextPane text = Widgets.named(new JTextPane(), "Problems");

  private final ChangeDetector content = new ChangeDetector();

  public ProblemsView(DesktopController controller) {
    super(controller);
    text.setEditable(false);
    text.putClientProperty(FlatClientProperties.STYLE, "inactiveBackground: $devsoa.surface");
    setContent(Widgets.scrolled(Widgets.padded(text, 4, 16)));
  }

  @Override
  public void refresh() {
    List<ProblemEntry> problems = ProblemEntry.of(controller);
    if (content.changed(problems, Palette.TEXT.color())) {
      StyledDocument document = new DefaultStyledDocument();
      problems.stream().limit(MAX_SHOWN).forEach(problem -> append(document, problem));
      if (problems.size() > MAX_SHOWN) {
        String more = DisplayFormat.count(problems.size() - MAX_SHOWN) + " more are not shown.";
        write(document, more, Palette.MUTED, false);
      }
      text.setDocument(document);
      text.setCaretPosition(0);
    }
    if (problems.isEmpty()) {
      showEmpty("No problems", "Compile errors, failures and warnings appear here.");
    } else {
      showContent();
    }
  }

  private static void append(StyledDocument document, ProblemEntry problem) {
    int start = document.getLength();
    switch (problem.severity()) {
      case ERROR -> write(document, "Error   ", Palette.BAD, false);
      case WARNING -> write(document, "Warning   ", Palette.WARNING, false);
      case NOTE -> write(document, "Note   ", Palette.MUTED, false);
    }
    if (!problem.location().isEmpty()) {
      write(document, problem.location() + "   ", Palette.MUTED, false);
    }
    String message = DisplayFormat.truncate(problem.message(), MAX_MESSAGE_LENGTH);
    write(document, message + "\n", Palette.TEXT, false);
    SimpleAttributeSet spaced = new SimpleAttributeSet();
    StyleConstants.setSpaceAbove(spaced, scale(10f));
    StyleConstants.setSpaceBelow(spaced, scale(3f));
    document.setParagraphAttributes(start, 1, spaced, false);
    if (!problem.source().isEmpty()) {
      write(document, problem.source().indent(4), Palette.TEXT, true);
    }
  }

  private static void write(StyledDocument document, String fragment, Palette color, boolean code) {
    SimpleAttributeSet style = new SimpleAttributeSet();
    Font font = UIManager.getFont("Label.font");
    StyleConstants.setForeground(style, color.color());
    StyleConstants.setFontFamily(style, code ? Font.MONOSPACED : font.getFamily());
    StyleConstants.setFontSize(style, font.getSize());
    try {
      document.insertString(document.getLength(), fragment, style);
    } catch (BadLocationException e) {
      throw new IllegalStateException("The end of a document is always a place in it.", e);
    }
  }
}
