package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ExperimentFormValues;
import devsoa.swing.state.RunSetup;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextField;
import javax.swing.SwingConstants;

/** What to vary and how often to repeat it. */
final class ExperimentForm implements View {
  private final DesktopController bench;
  private final VerticalPanel arguments = new VerticalPanel(8);
  private final List<JTextField> fields = new ArrayList<>();
  private final JTextField replications = Widgets.field("Replications", "");
  private final JTextField seed = Widgets.field("Experiment seed", "");
  private final JButton start = Widgets.button("Start experiment", this::start);
  private final JButton cancel;
  private final WrappingLabel hint = new WrappingLabel("Experiment hint");
  private final JScrollPane pane;
  private final ChangeDetector signature = new ChangeDetector();
  private List<Parameter> parameters = List.of();
  private List<String> copied = List.of();

  ExperimentForm(DesktopController bench) {
    this.bench = bench;
    cancel = Widgets.button("Cancel experiment", bench.experiment()::cancel);
    replications.setText("20");
    seed.setText("1");
    JPanel counts = new JPanel(new GridLayout(1, 2, scale(8), 0));
    counts.setOpaque(false);
    counts.add(Widgets.captioned("Replications", replications));
    counts.add(Widgets.captioned("Seed", seed));
    VerticalPanel form = new VerticalPanel(10, arguments, hint, counts, start, cancel);
    Widgets.styled(Widgets.padded(form, 12, 16), "surface").setOpaque(true);
    pane = Widgets.withSeparator(Widgets.scrolled(form), SwingConstants.RIGHT);
    pane.setPreferredSize(new Dimension(scale(270), 0));
  }

  private void start() {
    List<String> texts = fields.stream().map(JTextField::getText).toList();
    try {
      bench.startExperiment(
          ExperimentFormValues.parse(parameters, texts, replications.getText(), seed.getText()));
    } catch (IllegalArgumentException e) {
      bench.experiment().showProblem(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void refresh() {
    RunSetup setup = bench.setup();
    parameters = setup.parameters();
    if (signature.changed(parameters, setup.root())) {
      arguments.removeAll();
      fields.clear();
      for (Parameter parameter : parameters) {
        JTextField field = Widgets.field("Vary " + parameter.name(), parameter.type());
        fields.add(field);
        arguments.add(Widgets.labeled(parameter.name(), field));
      }
      copied = Collections.nCopies(fields.size(), "");
      arguments.setVisible(!fields.isEmpty());
      arguments.revalidate();
    }
    // A field follows the model's argument until the user types something else into it.
    List<String> args =
        IntStream.range(0, fields.size())
            .mapToObj(i -> parameters.get(i).name().equals("seed") ? "{seed}" : setup.args().get(i))
            .toList();
    for (int i = 0; i < fields.size(); i++) {
      if (!args.get(i).equals(copied.get(i)) && fields.get(i).getText().equals(copied.get(i))) {
        fields.get(i).setText(args.get(i));
      }
    }
    copied = args;
    hint.show(
        fields.isEmpty()
            ? "To vary something, choose a constructor with arguments under Model."
            : "A list (1, 2, 5) or a range (0.1..0.9:0.2) varies an argument. {seed} gives it each replication's seed.",
        Palette.MUTED);
    boolean busy = bench.experiment().isBusy();
    start.setVisible(!busy);
    start.setEnabled(setup.root().isPresent() && !bench.isPreparing());
    cancel.setVisible(busy);
    cancel.setEnabled(bench.experiment().remote() != null);
  }

  @Override
  public JComponent component() {
    return pane;
  }
}
