package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.RunState;
import devsoa.client.settings.Setting;
import devsoa.swing.state.BuildPipeline;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.StatusText;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.Dimension;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.swing.Action;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingConstants;

/** The Run button and its companions, what is going on, and the steps that lead to a run. */
final class RunToolbar implements View {
  private static final int PROGRESS_STEPS = 1000;

  private final DesktopController bench;
  private final MenuAction run;
  private final List<MenuAction> commands;

  private final JButton upload;
  private final JButton compile;
  private final JLabel title = Widgets.named(Widgets.label(" ", "heading"), "Status");
  private final JLabel detail = Widgets.named(Widgets.label(" ", "muted"), "Status detail");
  private final JProgressBar progress =
      Widgets.named(new JProgressBar(0, PROGRESS_STEPS), "Progress");
  private final JPanel bar;

  RunToolbar(DesktopController bench) {
    this.bench = bench;
    run = new MenuAction("Run", "F5", () -> mayStart() || paused().isPresent(), this::run);
    MenuAction pause =
        new MenuAction(
            "Pause",
            "F7",
            () -> liveRunIn(RunState.RUNNING).isPresent(),
            () -> bench.liveSession().ifPresent(RunSession::pause));
    // F6 and F8 belong to the split panes.
    MenuAction step = new MenuAction("Step", "F9", this::mayStep, this::step);
    MenuAction stop =
        new MenuAction(
            "Stop",
            "shift F5",
            () -> bench.liveSession().isPresent() || bench.isPreparing(),
            bench::stop);
    MenuAction uploading =
        new MenuAction(
            "Upload", "menu U", this::mayStart, () -> bench.prepare(BuildPipeline.Step.UPLOAD));
    MenuAction compiling =
        new MenuAction(
            "Compile", "menu B", this::mayStart, () -> bench.prepare(BuildPipeline.Step.PLACE));
    commands = List.of(run, pause, step, stop, uploading, compiling);
    JButton start =
        button(run, VectorIcon.RUN, "primary", "Upload and compile if needed, then run (F5)");
    JPanel controls =
        Widgets.row(
            8,
            start,
            button(pause, VectorIcon.PAUSE, "tall", "Pause the run (F7)"),
            button(
                step,
                VectorIcon.STEP,
                "tall",
                "Start paused, then take one iteration at a time (F9)"),
            button(stop, VectorIcon.STOP, "tall", "Cancel the run (Shift+F5)"));
    // Room for "Resume", so that the buttons never move under the pointer.
    start.setText("Resume");
    start.setPreferredSize(start.getPreferredSize());
    start.setText("Run");
    upload =
        button(uploading, VectorIcon.RING, "tall", "Send the model's files to the ticked servers");
    compile =
        button(
            compiling, VectorIcon.RING, "tall", "Compile the model, and build it for the diagram");
    progress.setPreferredSize(new Dimension(scale(150), scale(5)));
    JPanel status = Widgets.padded(new VerticalPanel(1, title, detail), 0, 14);
    bar =
        Widgets.borderRow(
            controls,
            status,
            Widgets.row(8, Widgets.padded(Widgets.row(0, progress), 0, 10), upload, compile));
    Widgets.withSeparator(Widgets.padded(bar, 10, 16), SwingConstants.BOTTOM);
  }

  private static JButton button(MenuAction command, VectorIcon glyph, String style, String help) {
    JButton button = new JButton(command);
    button.setIcon(glyph.icon());
    button.setDisabledIcon(glyph.icon());
    button.setToolTipText(help);
    // With the focus, a button that became disabled would hand it on to Stop.
    button.setRequestFocusEnabled(false);
    button.setName(button.getText());
    return Widgets.styled(button, style);
  }

  private boolean mayStart() {
    return bench.setup().hasModel() && bench.liveSession().isEmpty() && !bench.isLaunching();
  }

  private Optional<RunSession> liveRunIn(RunState state) {
    return bench.liveSession().filter(session -> session.status().state() == state);
  }

  private Optional<RunSession> paused() {
    return liveRunIn(RunState.PAUSED);
  }

  private void run() {
    paused().ifPresentOrElse(RunSession::resume, () -> bench.run(false));
  }

  private boolean mayStep() {
    return paused().filter(session -> !session.isRealTime()).isPresent()
        || (mayStart() && !bench.setup().settings().is(Setting.REAL_TIME));
  }

  private void step() {
    paused().ifPresentOrElse(RunSession::step, () -> bench.run(true));
  }

  /** For the Run menu. */
  List<MenuAction> commands() {
    return commands;
  }

  @Override
  public void refresh() {
    commands.forEach(MenuAction::refresh);
    run.putValue(Action.NAME, paused().isPresent() ? "Resume" : "Run");
    showStepStatus(upload, bench.build().status(BuildPipeline.Step.UPLOAD));
    showStepStatus(compile, bench.build().status(BuildPipeline.Step.COMPILE));
    StatusText headline = StatusText.of(bench);
    title.setText(headline.title());
    title.setForeground(
        switch (headline.tone()) {
          case PLAIN -> Palette.TEXT.color();
          case GOOD -> Palette.GOOD.color();
          case BAD -> Palette.BAD.color();
        });
    detail.setText(headline.detail().isEmpty() ? " " : headline.detail());
    progress.setVisible(Double.isNaN(headline.progress()) || headline.progress() >= 0);
    progress.setIndeterminate(Double.isNaN(headline.progress()));
    progress.setValue((int) (headline.progress() * PROGRESS_STEPS));
  }

  private static void showStepStatus(JButton button, BuildPipeline.StepStatus mark) {
    if (mark != button.getClientProperty(BuildPipeline.StepStatus.class)) {
      Icon icon =
          switch (mark) {
            case NEEDED -> VectorIcon.RING.icon();
            case WORKING -> VectorIcon.DOTS.icon();
            case DONE -> VectorIcon.CHECK.icon(owner -> Palette.GOOD.color());
            case FAILED -> VectorIcon.CROSS.icon(owner -> Palette.BAD.color());
          };
      button.putClientProperty(BuildPipeline.StepStatus.class, mark);
      button.setIcon(icon);
      button.setDisabledIcon(icon);
      button.getAccessibleContext().setAccessibleDescription(mark.name().toLowerCase(Locale.ROOT));
    }
  }

  @Override
  public JComponent component() {
    return bar;
  }
}
