package devsoa.swing.tabs;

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
import java.util.ArrayList;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JTextField;

/** The form that starts an experiment: the arguments to vary, the replications and the seed. */
final class ExperimentForm extends VerticalPanel implements View {
  private final DesktopController controller;
  private final VerticalPanel arguments = new VerticalPanel(8);
  private final List<JTextField> fields = new ArrayList<>();
  private final JTextField replications = Widgets.field("Replications", "");
  private final JTextField seed = Widgets.field("Experiment seed", "");
  private final JButton start = Widgets.button("Start experiment", this::start);
  private final JButton cancel;
  private final WrappingLabel hint = new WrappingLabel("Experiment hint");
  private final ChangeDetector signature = new ChangeDetector();
  private final List<String> lastModelArgs = new ArrayList<>();
  private List<Parameter> parameters = List.of();

  ExperimentForm(DesktopController controller) {
    super(10);
    this.controller = controller;
    cancel = Widgets.button("Cancel experiment", controller.experiment()::cancel);
    replications.setText("20");
    seed.setText("1");
    List<VerticalPanel> counts =
        List.of(Widgets.captioned("Replications", replications), Widgets.captioned("Seed", seed));
    addAll(arguments, hint, Widgets.grid(2, 8, counts), start, cancel);
    Widgets.onSurface(Widgets.padded(this, 12, 16));
  }

  private void start() {
    List<String> texts = fields.stream().map(JTextField::getText).toList();
    try {
      controller.startExperiment(
          ExperimentFormValues.parse(parameters, texts, replications.getText(), seed.getText()));
    } catch (IllegalArgumentException e) {
      controller.experiment().showProblem(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void refresh() {
    RunSetup setup = controller.setup();
    parameters = setup.parameters();
    if (signature.changed(parameters, setup.root())) {
      arguments.removeAll();
      fields.clear();
      lastModelArgs.clear();
      for (Parameter parameter : parameters) {
        JTextField field = Widgets.field("Vary " + parameter.name(), parameter.type());
        fields.add(field);
        lastModelArgs.add("");
        arguments.add(Widgets.labeled(parameter.name(), field));
      }
      arguments.setVisible(!fields.isEmpty());
      arguments.revalidate();
    }
    // A field follows the model's argument until the user types something else into it.
    for (int i = 0; i < fields.size(); i++) {
      String arg = parameters.get(i).name().equals("seed") ? "{seed}" : setup.args().get(i);
      String previous = lastModelArgs.set(i, arg);
      if (!arg.equals(previous) && fields.get(i).getText().equals(previous)) {
        fields.get(i).setText(arg);
      }
    }
    hint.show(
        fields.isEmpty()
            ? "To vary something, choose a constructor with arguments under Model."
            : "A list (1, 2, 5) or a range (0.1..0.9:0.2) varies an argument. {seed} gives it each replication's seed.",
        Palette.MUTED);
    boolean busy = controller.experiment().isBusy();
    start.setVisible(!busy);
    start.setEnabled(setup.root().isPresent() && !controller.isPreparing());
    cancel.setVisible(busy);
    cancel.setEnabled(controller.experiment().remote() != null);
  }
}
