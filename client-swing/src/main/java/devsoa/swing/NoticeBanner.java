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

/** A banner above the results for one-off messages, such as a failed run or a saved file. */
final class NoticeBanner implements View {
  private final DesktopController controller;
  private final WrappingLabel note = new WrappingLabel("Banner");
  private final JButton close;
  private final JPanel panel;

  NoticeBanner(DesktopController controller) {
    this.controller = controller;
    close = Widgets.iconButton(VectorIcon.CROSS, "Dismiss", controller::dismissNotice);
    panel = Widgets.borderRow(null, Widgets.padded(new VerticalPanel(0, note), 4, 0), close);
    Widgets.withSeparator(Widgets.padded(panel, 6, 16), SwingConstants.BOTTOM).setOpaque(true);
  }

  @Override
  public void refresh() {
    DesktopController.Notice notice = controller.notice();
    boolean hasNotice = !notice.text().isEmpty();
    String text =
        hasNotice
            ? notice.text()
            : controller.build().problem(BuildPipeline.ProblemLocation.WINDOW);
    if (text.isEmpty()) {
      text = controller.session().map(RunSession::problem).orElse("");
    }
    boolean error = !hasNotice || notice.error();
    // Only the first line of a failure is shown here. The Problems tab has the full text.
    note.show(
        hasNotice ? text : text.lines().findFirst().orElse(""), error ? Palette.BAD : Palette.TEXT);
    close.setVisible(hasNotice);
    panel.setBackground(Palette.tint(error ? Palette.BAD.color() : Palette.ACCENT.color(), 0.1f));
    panel.setVisible(!text.isEmpty());
  }

  @Override
  public JComponent component() {
    return panel;
  }
}
