package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.RemoteRun;
import devsoa.client.results.RunState;
import devsoa.client.settings.Setting;
import devsoa.swing.state.BuildPipeline.Step;
import devsoa.swing.state.BuildPipeline.StepStatus;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.swing.Action;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.SwingConstants;

/** The toolbar: the run controls, the status and progress, and the Upload and Compile buttons. */
final class RunToolbar extends JPanel implements View {
  private static final int PROGRESS_STEPS = 1000;

  private final DesktopController controller;
  private final MenuAction run;
  private final List<MenuAction> actions;

  private final JButton upload;
  private final JButton compile;
  private final JLabel title = Widgets.named(Widgets.label(" ", "heading"), "Status");
  private final JLabel detail = Widgets.named(Widgets.label(" ", "muted"), "Status detail");
  private final JProgressBar progress =
      Widgets.named(new JProgressBar(0, PROGRESS_STEPS), "Progress");

  RunToolbar(DesktopController controller) {
    super(new BorderLayout(scale(8), 0));
    this.controller = controller;
    run = new MenuAction("Run", "F5", () -> canStart() || paused().isPresent(), this::run);
    MenuAction pause =
        new MenuAction("Pause", "F7", () -> liveRunIn(RunState.RUNNING).isPresent(), this::pause);
    // Split panes already use F6 and F8.
    MenuAction step = new MenuAction("Step", "F9", this::canStep, this::step);
    BooleanSupplier canStop =
        () -> controller.liveSession().isPresent() || controller.isPreparing();
    MenuAction stop = new MenuAction("Stop", "shift F5", canStop, controller::stop);
    MenuAction uploadAction =
        new MenuAction("Upload", "menu U", this::canStart, () -> controller.prepare(Step.UPLOAD));
    MenuAction compileAction =
        new MenuAction("Compile", "menu B", this::canStart, () -> controller.prepare(Step.PLACE));
    actions = List.of(run, pause, step, stop, uploadAction, compileAction);
    JButton start = button(run, VectorIcon.RUN, "Upload and compile if needed, then run (F5)");
    Widgets.styled(start, "primary");
    JPanel controls =
        Widgets.row(
            8,
            start,
            button(pause, VectorIcon.PAUSE, "Pause the run (F7)"),
            button(step, VectorIcon.STEP, "Start paused, then take one iteration at a time (F9)"),
            button(stop, VectorIcon.STOP, "Cancel the run (Shift+F5)"));
    // Size the button for "Resume", so that the buttons do not move when its text changes.
    start.setText("Resume");
    start.setPreferredSize(start.getPreferredSize());
    start.setText("Run");
    upload = button(uploadAction, VectorIcon.RING, "Send the model's files to the ticked servers");
    compile =
        button(compileAction, VectorIcon.RING, "Compile the model, and build it for the diagram");
    progress.setPreferredSize(new Dimension(scale(150), scale(5)));
    add(controls, BorderLayout.WEST);
    add(Widgets.padded(new VerticalPanel(1, title, detail), 0, 14));
    JPanel buildSteps =
        Widgets.row(8, Widgets.padded(Widgets.row(0, progress), 0, 10), upload, compile);
    add(buildSteps, BorderLayout.EAST);
    Widgets.withSeparator(Widgets.padded(this, 10, 16), SwingConstants.BOTTOM);
  }

  private static JButton button(MenuAction action, VectorIcon icon, String help) {
    JButton button = new JButton(action);
    button.setIcon(icon.icon());
    button.setDisabledIcon(icon.icon());
    button.setToolTipText(help);
    // A focused button that becomes disabled would pass the focus to Stop.
    button.setRequestFocusEnabled(false);
    button.setName(button.getText());
    return Widgets.styled(button, "tall");
  }

  private boolean canStart() {
    return controller.setup().hasModel()
        && controller.liveSession().isEmpty()
        && !controller.isLaunching()
        && !controller.checkpoints().isSaving();
  }

  private Optional<RunSession> liveRunIn(RunState state) {
    return controller.liveSession().filter(session -> session.status().state() == state);
  }

  private Optional<RunSession> paused() {
    return liveRunIn(RunState.PAUSED);
  }

  private void run() {
    paused().ifPresentOrElse(s -> s.control(RemoteRun::resume), () -> controller.run(false));
  }

  private void pause() {
    controller.liveSession().ifPresent(session -> session.control(RemoteRun::pause));
  }

  private boolean canStep() {
    return paused().filter(session -> !session.isRealTime()).isPresent()
        || (canStart() && !controller.setup().settings().is(Setting.REAL_TIME));
  }

  private void step() {
    paused().ifPresentOrElse(s -> s.control(r -> r.step(1)), () -> controller.run(true));
  }

  /** The toolbar's actions, which the Run menu also lists. */
  List<MenuAction> actions() {
    return actions;
  }

  @Override
  public void refresh() {
    actions.forEach(MenuAction::refresh);
    boolean resumes = paused().isPresent() || controller.setup().isResuming();
    run.putValue(Action.NAME, resumes ? "Resume" : "Run");
    showStepStatus(upload, controller.build().status(Step.UPLOAD));
    showStepStatus(compile, controller.build().status(Step.COMPILE));
    StatusText status = StatusText.of(controller);
    title.setText(status.title());
    title.setForeground(status.tone().color());
    detail.setText(status.detail().isEmpty() ? " " : status.detail());
    progress.setVisible(Double.isNaN(status.progress()) || status.progress() >= 0);
    progress.setIndeterminate(Double.isNaN(status.progress()));
    progress.setValue((int) (status.progress() * PROGRESS_STEPS));
  }

  private static void showStepStatus(JButton button, StepStatus stepStatus) {
    if (stepStatus != button.getClientProperty(StepStatus.class)) {
      Icon icon =
          switch (stepStatus) {
            case NEEDED -> VectorIcon.RING.icon();
            case WORKING -> VectorIcon.DOTS.icon();
            case DONE -> VectorIcon.CHECK.icon(owner -> Palette.GOOD.color());
            case FAILED -> VectorIcon.CROSS.icon(owner -> Palette.BAD.color());
          };
      button.putClientProperty(StepStatus.class, stepStatus);
      button.setIcon(icon);
      button.setDisabledIcon(icon);
      button
          .getAccessibleContext()
          .setAccessibleDescription(stepStatus.name().toLowerCase(Locale.ROOT));
    }
  }
}
