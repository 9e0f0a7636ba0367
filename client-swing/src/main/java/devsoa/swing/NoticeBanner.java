package devsoa.swing;

import devsoa.swing.state.BuildPipeline;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.SwingConstants;

/** A line above the results for what has no other place: a failed run, a saved file. */
final class NoticeBanner implements View {
  private final DesktopController bench;
  private final WrappingLabel note = new WrappingLabel("Banner");
  private final JButton close;
  private final JPanel panel;

  NoticeBanner(DesktopController bench) {
    this.bench = bench;
    close = Widgets.iconButton(VectorIcon.CROSS, "Dismiss", bench::dismissNotice);
    panel = Widgets.borderRow(null, Widgets.padded(new VerticalPanel(0, note), 4, 0), close);
    Widgets.withSeparator(Widgets.padded(panel, 6, 16), SwingConstants.BOTTOM).setOpaque(true);
  }

  @Override
  public void refresh() {
    DesktopController.Notice notice = bench.notice();
    boolean own = !notice.text().isEmpty();
    String text = own ? notice.text() : bench.build().problem(BuildPipeline.ProblemLocation.WINDOW);
    if (text.isEmpty()) {
      text = bench.session().map(RunSession::problem).orElse("");
    }
    boolean error = !own || notice.error();
    // The rest, such as a stack trace, is under Problems.
    note.show(own ? text : text.lines().findFirst().orElse(""), error ? Palette.BAD : Palette.TEXT);
    close.setVisible(own);
    panel.setBackground(Palette.tint(error ? Palette.BAD.color() : Palette.ACCENT.color(), 0.1f));
    panel.setVisible(!text.isEmpty());
  }

  @Override
  public JComponent component() {
    return panel;
  }
}
