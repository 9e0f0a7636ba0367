package devsoa.swing;

import devsoa.swing.look.Glyph;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Note;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.state.Build;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.SwingConstants;

/** A line above the results for what has no other place: a failed run, a saved file. */
final class Banner implements View {
  private final Workbench bench;
  private final Note note = new Note("Banner");
  private final JButton close;
  private final JPanel panel;

  Banner(Workbench bench) {
    this.bench = bench;
    close = Widgets.tool(Glyph.CROSS, "Dismiss", bench::dismissNotice);
    panel = Widgets.line(null, Widgets.padded(new Stack(0, note), 4, 0), close);
    Widgets.ruled(Widgets.padded(panel, 6, 16), SwingConstants.BOTTOM).setOpaque(true);
  }

  @Override
  public void refresh() {
    Workbench.Notice notice = bench.notice();
    boolean own = !notice.text().isEmpty();
    String text = own ? notice.text() : bench.build().problem(Build.Place.WINDOW);
    if (text.isEmpty()) {
      text = bench.session().map(RunSession::problem).orElse("");
    }
    boolean error = !own || notice.error();
    // The rest, such as a stack trace, is under Problems.
    note.show(own ? text : text.lines().findFirst().orElse(""), error ? Ink.BAD : Ink.TEXT);
    close.setVisible(own);
    panel.setBackground(Ink.tint(error ? Ink.BAD.color() : Ink.ACCENT.color(), 0.1f));
    panel.setVisible(!text.isEmpty());
  }

  @Override
  public JComponent component() {
    return panel;
  }
}
