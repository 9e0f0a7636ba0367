package devsoa.swing.sidebar;

import static com.formdev.flatlaf.util.UIScale.scale;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.client.settings.DurationFormat;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSetup;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.ButtonGroup;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JTextField;

/** The sidebar section for logical or real time, the run's limits, and what it records. */
final class TimeSection extends VerticalPanel implements View {
  private record Field(Setting.Single<?> setting, JTextField input, JComponent captioned) {}

  private final RunSetup setup;
  private final JRadioButton logical;
  private final JRadioButton real;
  private final List<Field> fields = new ArrayList<>();
  private final JPanel limits = new JPanel(new GridLayout(1, 3, scale(8), 0));
  private final Map<Setting<Boolean>, JCheckBox> switches = new LinkedHashMap<>();
  private final JCheckBox keepAlive;
  private final JCheckBox saveAtEnd = new JCheckBox();
  private final WrappingLabel saveNote = new WrappingLabel("Checkpoint note");
  private final WrappingLabel note = new WrappingLabel("Time note");
  private final JPanel others;
  private final ChangeDetector revision = new ChangeDetector();
  private final ChangeDetector timeMode = new ChangeDetector();
  private boolean updating;

  TimeSection(DesktopController controller, Supplier<Optional<Path>> chooseCheckpointFile) {
    super(8);
    setup = controller.setup();
    logical =
        Widgets.withAction(new JRadioButton(), "Logical", () -> setup.set(Setting.REAL_TIME, null));
    real =
        Widgets.withAction(
            new JRadioButton(), "Real time", () -> setup.set(Setting.REAL_TIME, true));
    logical.setToolTipText("As fast as possible, with the same result on any servers");
    real.setToolTipText("Paced by the wall clock");
    ButtonGroup group = new ButtonGroup();
    group.add(logical);
    group.add(real);
    field(Setting.UNTIL, "Until time", "no limit", "Events at this model time are included");
    field(
        Setting.ITERATIONS, "Iterations", "no limit", "At most so many cycles of the coordinator");
    field(Setting.TIME_SCALE, "Time scale", "1", "Wall seconds for each unit of model time");
    field(Setting.WINDOW, "Window", "10ms", "How long a server waits for simultaneous messages");
    field(
        Setting.SEED,
        "Seed",
        "fresh",
        "Seeds the model's unseeded draws, activity times and link delays");
    limits.setOpaque(false);
    JCheckBox trace =
        toggle(
            Setting.TRACE, "Trace", "Keep each value that is emitted, for the trace and the plots");
    JCheckBox watch =
        toggle(
            Setting.WATCH, "Watch phases", "Follow each phase and sigma; a run is faster without");
    watch.addActionListener(event -> controller.setWatching(watch.isSelected()));
    keepAlive =
        toggle(Setting.KEEP_ALIVE, "Keep alive", "Wait for input when every component is passive");
    Widgets.withAction(
        saveAtEnd,
        "Save at end",
        () ->
            setup.set(
                Setting.CHECKPOINT_FILE,
                saveAtEnd.isSelected() ? chooseCheckpointFile.get().orElse(null) : null));
    saveAtEnd.setToolTipText("Save a checkpoint when the run ends or is stopped");
    JLabel more = Widgets.label("The run file sets further options.", "muted");
    others = Widgets.borderRow(null, more, Widgets.link("Drop them", setup::dropOtherSettings));
    addAll(
        Sidebar.heading(4, "Time", Widgets.row(10, logical, real)),
        limits,
        note,
        Widgets.borderRow(Widgets.row(8, trace, watch, keepAlive, saveAtEnd), null, null),
        saveNote,
        others);
  }

  private void field(Setting.Single<?> setting, String label, String placeholder, String help) {
    JTextField input = Widgets.field(label, placeholder);
    input.setToolTipText(help);
    Widgets.onEdit(
        input,
        text -> {
          if (!updating) {
            setup.setFromText(setting, label, text);
          }
        });
    fields.add(new Field(setting, input, Widgets.captioned(label, input)));
  }

  private JCheckBox toggle(Setting<Boolean> setting, String label, String help) {
    JCheckBox box = new JCheckBox();
    Widgets.withAction(box, label, () -> setup.set(setting, box.isSelected() ? true : null));
    box.setToolTipText(help);
    switches.put(setting, box);
    return box;
  }

  @Override
  public void refresh() {
    RunSettings settings = setup.settings();
    boolean realTime = settings.is(Setting.REAL_TIME);
    (realTime ? real : logical).setSelected(true);
    switches.forEach((setting, box) -> box.setSelected(settings.is(setting)));
    keepAlive.setVisible(realTime);
    real.setEnabled(!setup.isResuming());
    Optional<Path> checkpoint = settings.get(Setting.CHECKPOINT_FILE).filter(file -> !realTime);
    saveAtEnd.setVisible(!realTime);
    saveAtEnd.setSelected(checkpoint.isPresent());
    saveNote.show(
        checkpoint.map(file -> "Each run is saved in " + file.getFileName() + ".").orElse(""),
        Palette.MUTED);
    if (timeMode.changed(realTime)) {
      limits.removeAll();
      fields.stream()
          .filter(f -> setup.applies(f.setting()))
          .forEach(f -> limits.add(f.captioned()));
      limits.revalidate();
      limits.repaint();
    }
    updating = revision.changed(setup.revision());
    for (Field field : fields) {
      field.input().setEnabled(!(setup.isResuming() && field.setting().equals(Setting.SEED)));
      boolean invalid = setup.hasInputError(field.setting());
      if (updating && !invalid) {
        field.input().setText(settings.get(field.setting()).map(TimeSection::text).orElse(""));
      }
      field.input().putClientProperty(FlatClientProperties.OUTLINE, invalid ? "error" : null);
    }
    updating = false;
    note.show(setup.inputError(), Palette.BAD);
    others.setVisible(setup.hasOtherSettings());
  }

  private static String text(Object value) {
    if (value instanceof Duration duration) {
      return DurationFormat.format(duration);
    }
    return value instanceof Double number ? DisplayFormat.exact(number) : value.toString();
  }
}
