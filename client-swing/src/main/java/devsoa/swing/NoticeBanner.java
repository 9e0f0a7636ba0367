package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.state.BuildPipeline.ProblemLocation;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.Notice;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.BorderLayout;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.SwingConstants;

/** A banner above the results for one-off messages, such as a failed run or a saved file. */
final class NoticeBanner extends JPanel implements View {
  private final Supplier<Notice> notice;
  private final BooleanSupplier dismissible;
  private final WrappingLabel note;
  private final JButton close;

  private NoticeBanner(
      String name, Supplier<Notice> notice, BooleanSupplier dismissible, Runnable dismiss) {
    super(new BorderLayout(scale(8), 0));
    this.notice = notice;
    this.dismissible = dismissible;
    note = new WrappingLabel(name);
    close = Widgets.iconButton(VectorIcon.CROSS, "Dismiss", dismiss);
    add(Widgets.padded(new VerticalPanel(0, note), 4, 0));
    add(close, BorderLayout.EAST);
    Widgets.withSeparator(Widgets.padded(this, 6, 16), SwingConstants.BOTTOM);
  }

  /** The banner for the outcome of a command, or else for a failed build or run. */
  static NoticeBanner ofCommands(DesktopController controller) {
    BooleanSupplier hasNotice = () -> !controller.notice().text().isEmpty();
    return new NoticeBanner(
        "Banner",
        () -> hasNotice.getAsBoolean() ? controller.notice() : failureOf(controller),
        hasNotice,
        controller::dismissNotice);
  }

  /** The banner for how the run resumes, recovers or moves. */
  static NoticeBanner ofRunProgress(DesktopController controller) {
    return new NoticeBanner(
        "Run banner",
        () -> controller.session().map(RunSession::notice).orElse(Notice.NONE),
        () -> true,
        () -> controller.session().ifPresent(RunSession::dismissNotice));
  }

  /** Only the first line of a failure is shown here. The Problems tab has the full text. */
  private static Notice failureOf(DesktopController controller) {
    String text = controller.build().problem(ProblemLocation.WINDOW);
    if (text.isEmpty()) {
      text = controller.session().map(RunSession::problem).orElse("");
    }
    return Notice.error(text.lines().findFirst().orElse(""));
  }

  @Override
  public void refresh() {
    Notice shown = notice.get();
    Palette tone =
        switch (shown.severity()) {
          case ERROR -> Palette.BAD;
          case WARNING -> Palette.WARNING;
          case NOTE -> Palette.ACCENT;
        };
    note.show(shown.text(), tone == Palette.ACCENT ? Palette.TEXT : tone);
    close.setVisible(dismissible.getAsBoolean());
    setBackground(Palette.tint(tone.color(), 0.1f));
    setVisible(!shown.text().isEmpty());
  }
}
