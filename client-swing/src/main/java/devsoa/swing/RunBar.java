package devsoa.swing;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.RunState;
import devsoa.client.settings.Setting;
import devsoa.swing.look.Glyph;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.state.Build;
import devsoa.swing.state.Headline;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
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
final class RunBar implements View {
  private static final int PROGRESS_STEPS = 1000;

  private final Workbench bench;
  private final Command run;
  private final List<Command> commands;

  private final JButton upload;
  private final JButton compile;
  private final JLabel title = Widgets.named(Widgets.label(" ", "heading"), "Status");
  private final JLabel detail = Widgets.named(Widgets.label(" ", "muted"), "Status detail");
  private final JProgressBar progress =
      Widgets.named(new JProgressBar(0, PROGRESS_STEPS), "Progress");
  private final JPanel bar;

  RunBar(Workbench bench) {
    this.bench = bench;
    run = new Command("Run", "F5", () -> mayStart() || paused().isPresent(), this::run);
    Command pause =
        new Command(
            "Pause",
            "F7",
            () -> in(RunState.RUNNING).isPresent(),
            () -> bench.live().ifPresent(RunSession::pause));
    // F6 and F8 belong to the split panes.
    Command step = new Command("Step", "F9", this::mayStep, this::step);
    Command stop =
        new Command(
            "Stop", "shift F5", () -> bench.live().isPresent() || bench.isPreparing(), bench::stop);
    Command uploading =
        new Command("Upload", "menu U", this::mayStart, () -> bench.prepare(Build.Step.UPLOAD));
    Command compiling =
        new Command("Compile", "menu B", this::mayStart, () -> bench.prepare(Build.Step.PLACE));
    commands = List.of(run, pause, step, stop, uploading, compiling);
    JButton start =
        button(run, Glyph.RUN, "primary", "Upload and compile if needed, then run (F5)");
    JPanel controls =
        Widgets.row(
            8,
            start,
            button(pause, Glyph.PAUSE, "tall", "Pause the run (F7)"),
            button(
                step, Glyph.STEP, "tall", "Start paused, then take one iteration at a time (F9)"),
            button(stop, Glyph.STOP, "tall", "Cancel the run (Shift+F5)"));
    // Room for "Resume", so that the buttons never move under the pointer.
    start.setText("Resume");
    start.setPreferredSize(start.getPreferredSize());
    start.setText("Run");
    upload = button(uploading, Glyph.RING, "tall", "Send the model's files to the ticked servers");
    compile =
        button(compiling, Glyph.RING, "tall", "Compile the model, and build it for the diagram");
    progress.setPreferredSize(new Dimension(scale(150), scale(5)));
    JPanel status = Widgets.padded(new Stack(1, title, detail), 0, 14);
    bar =
        Widgets.line(
            controls,
            status,
            Widgets.row(8, Widgets.padded(Widgets.row(0, progress), 0, 10), upload, compile));
    Widgets.ruled(Widgets.padded(bar, 10, 16), SwingConstants.BOTTOM);
  }

  private static JButton button(Command command, Glyph glyph, String style, String help) {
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
    return bench.setup().hasModel() && bench.live().isEmpty() && !bench.isLaunching();
  }

  private Optional<RunSession> in(RunState state) {
    return bench.live().filter(session -> session.status().state() == state);
  }

  private Optional<RunSession> paused() {
    return in(RunState.PAUSED);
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
  List<Command> commands() {
    return commands;
  }

  @Override
  public void refresh() {
    commands.forEach(Command::refresh);
    run.putValue(Action.NAME, paused().isPresent() ? "Resume" : "Run");
    mark(upload, bench.build().mark(Build.Step.UPLOAD));
    mark(compile, bench.build().mark(Build.Step.COMPILE));
    Headline headline = Headline.of(bench);
    title.setText(headline.title());
    title.setForeground(
        switch (headline.tone()) {
          case PLAIN -> Ink.TEXT.color();
          case GOOD -> Ink.GOOD.color();
          case BAD -> Ink.BAD.color();
        });
    detail.setText(headline.detail().isEmpty() ? " " : headline.detail());
    progress.setVisible(Double.isNaN(headline.progress()) || headline.progress() >= 0);
    progress.setIndeterminate(Double.isNaN(headline.progress()));
    progress.setValue((int) (headline.progress() * PROGRESS_STEPS));
  }

  private static void mark(JButton button, Build.Mark mark) {
    if (mark != button.getClientProperty(Build.Mark.class)) {
      Icon icon =
          switch (mark) {
            case NEEDED -> Glyph.RING.icon();
            case WORKING -> Glyph.DOTS.icon();
            case DONE -> Glyph.CHECK.icon(owner -> Ink.GOOD.color());
            case FAILED -> Glyph.CROSS.icon(owner -> Ink.BAD.color());
          };
      button.putClientProperty(Build.Mark.class, mark);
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
