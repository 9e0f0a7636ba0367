package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.state.BuildPipeline.ProblemLocation;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.BorderLayout;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.SwingConstants;

/** A banner above the results for one-off messages, such as a failed run or a saved file. */
final class NoticeBanner extends JPanel implements View {
  private final DesktopController controller;
  private final WrappingLabel note = new WrappingLabel("Banner");
  private final JButton close;

  NoticeBanner(DesktopController controller) {
    super(new BorderLayout(scale(8), 0));
    this.controller = controller;
    close = Widgets.iconButton(VectorIcon.CROSS, "Dismiss", controller::dismissNotice);
    add(Widgets.padded(new VerticalPanel(0, note), 4, 0));
    add(close, BorderLayout.EAST);
    Widgets.withSeparator(Widgets.padded(this, 6, 16), SwingConstants.BOTTOM);
  }

  @Override
  public void refresh() {
    DesktopController.Notice notice = controller.notice();
    boolean hasNotice = !notice.text().isEmpty();
    String text = hasNotice ? notice.text() : controller.build().problem(ProblemLocation.WINDOW);
    if (text.isEmpty()) {
      text = controller.session().map(RunSession::problem).orElse("");
    }
    boolean error = !hasNotice || notice.error();
    // Only the first line of a failure is shown here. The Problems tab has the full text.
    note.show(
        hasNotice ? text : text.lines().findFirst().orElse(""), error ? Palette.BAD : Palette.TEXT);
    close.setVisible(hasNotice);
    setBackground(Palette.tint(error ? Palette.BAD.color() : Palette.ACCENT.color(), 0.1f));
    setVisible(!text.isEmpty());
  }
}
