package devsoa.swing.results;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.Compilation.Parameter;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Note;
import devsoa.swing.look.Seen;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.state.ExperimentPlan;
import devsoa.swing.state.Setup;
import devsoa.swing.state.Workbench;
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
  private final Workbench bench;
  private final Stack arguments = new Stack(8);
  private final List<JTextField> fields = new ArrayList<>();
  private final JTextField replications = Widgets.field("Replications", "");
  private final JTextField seed = Widgets.field("Experiment seed", "");
  private final JButton start = Widgets.button("Start experiment", this::start);
  private final JButton cancel;
  private final Note hint = new Note("Experiment hint");
  private final JScrollPane pane;
  private final Seen signature = new Seen();
  private List<Parameter> parameters = List.of();
  private List<String> copied = List.of();

  ExperimentForm(Workbench bench) {
    this.bench = bench;
    cancel = Widgets.button("Cancel experiment", bench.experiment()::cancel);
    replications.setText("20");
    seed.setText("1");
    JPanel counts = new JPanel(new GridLayout(1, 2, scale(8), 0));
    counts.setOpaque(false);
    counts.add(Widgets.captioned("Replications", replications));
    counts.add(Widgets.captioned("Seed", seed));
    Stack form = new Stack(10, arguments, hint, counts, start, cancel);
    Widgets.styled(Widgets.padded(form, 12, 16), "surface").setOpaque(true);
    pane = Widgets.ruled(Widgets.scrolled(form), SwingConstants.RIGHT);
    pane.setPreferredSize(new Dimension(scale(270), 0));
  }

  private void start() {
    List<String> texts = fields.stream().map(JTextField::getText).toList();
    try {
      bench.startExperiment(
          ExperimentPlan.read(parameters, texts, replications.getText(), seed.getText()));
    } catch (IllegalArgumentException e) {
      bench.experiment().refuse(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void refresh() {
    Setup setup = bench.setup();
    parameters = setup.parameters();
    if (signature.changed(parameters, setup.root())) {
      arguments.removeAll();
      fields.clear();
      for (Parameter parameter : parameters) {
        JTextField field = Widgets.field("Vary " + parameter.name(), parameter.type());
        fields.add(field);
        arguments.add(Widgets.labelled(parameter.name(), field));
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
        Ink.MUTED);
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
