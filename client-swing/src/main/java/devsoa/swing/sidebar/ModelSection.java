package devsoa.swing.sidebar;

import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.client.results.CompilationInfo.Root;
import devsoa.client.settings.Setting;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.state.BuildPipeline;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSetup;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ListComboBox;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VerticalPanel;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import devsoa.swing.widgets.WrappingLabel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The sidebar section for the model's folder, its root class and the root's arguments. */
final class ModelSection extends VerticalPanel implements View {
  private final DesktopController controller;
  private final RunSetup setup;
  private final JLabel name = Widgets.named(Widgets.label("", "title"), "Model name");
  private final JLabel files = Widgets.label("", "muted");
  private final ListComboBox<Root> root = new ListComboBox<>("Root", Root::name, this::chooseRoot);
  private final ListComboBox<List<Parameter>> constructor =
      new ListComboBox<>("Constructor", ModelSection::signature, this::chooseConstructor);
  private final JPanel rootLine = Widgets.labeled("Root", root);
  private final JPanel constructorLine = Widgets.labeled("Constructor", constructor);
  private final VerticalPanel arguments = new VerticalPanel(6);
  private final WrappingLabel note = new WrappingLabel("Model note");
  private final JPanel title = Widgets.borderRow(null, name, files);
  private final ChangeDetector revision = new ChangeDetector();

  ModelSection(DesktopController controller, Runnable chooseModel) {
    super(6);
    this.controller = controller;
    this.setup = controller.setup();
    JButton open = Widgets.link("Open…", chooseModel);
    addAll(Sidebar.heading(1, "Model", open), title, rootLine, constructorLine, arguments, note);
  }

  private void chooseRoot(Root chosen) {
    if (setup.root().filter(chosen::equals).isEmpty()) {
      setup.chooseRoot(chosen);
    }
  }

  private void chooseConstructor(List<Parameter> chosen) {
    if (chosen.size() != setup.args().size()) {
      setup.chooseConstructor(chosen);
    }
  }

  private static String signature(List<Parameter> parameters) {
    return parameters.isEmpty()
        ? "No arguments"
        : DisplayFormat.count(parameters.size(), "argument");
  }

  @Override
  public void refresh() {
    BuildPipeline build = controller.build();
    title.setVisible(setup.hasModel());
    name.setText(setup.name());
    name.setToolTipText(
        setup.paths().stream().limit(10).map(Path::toString).collect(Collectors.joining("\n")));
    files.setText(build.fileCount() == 0 ? "" : DisplayFormat.count(build.fileCount(), "file"));
    if (revision.changed(setup.revision())) {
      rebuild();
    }
    String problem = build.problem(BuildPipeline.ProblemLocation.MODEL);
    if (!problem.isEmpty()) {
      note.show(problem, Palette.BAD);
    } else if (setup.isResuming()) {
      note.show(checkpointNote(), build.filesChanged() ? Palette.WARNING : Palette.MUTED);
    } else if (build.filesChanged()) {
      note.show("Files have changed. Run will upload and compile them again.", Palette.WARNING);
    } else if (!setup.hasModel()) {
      note.show("Open a folder of DEVS models, or drop it on this window.", Palette.MUTED);
    } else if (setup.roots().isEmpty()) {
      note.show("Compiling finds the classes that can be the root.", Palette.MUTED);
    } else {
      note.show(setup.missingArguments(), Palette.WARNING);
    }
  }

  private String checkpointNote() {
    if (controller.build().filesChanged()) {
      return "The checkpoint has changed. Resume will upload it again.";
    }
    return setup
        .checkpoint()
        .map(
            saved ->
                "Saved %s. Limits count from the start of the first run."
                    .formatted(DisplayFormat.position(saved.time(), saved.iterations())))
        .orElse("Uploading reads the checkpoint.");
  }

  private void rebuild() {
    boolean editable = !setup.isResuming();
    root.setEnabled(editable);
    constructor.setEnabled(editable);
    List<Root> roots = new ArrayList<>(setup.roots());
    Optional<Root> named = setup.settings().get(Setting.ROOT).map(n -> new Root(n, List.of()));
    if (setup.root().isEmpty()) {
      named.ifPresent(unlisted -> roots.add(0, unlisted));
    }
    root.setItems(roots, setup.root().or(() -> named).orElse(null));
    rootLine.setVisible(!roots.isEmpty());
    List<Parameter> parameters = setup.parameters();
    List<List<Parameter>> constructors = new ArrayList<>(setup.constructors());
    if (!constructors.contains(parameters)) {
      constructors.add(parameters);
    }
    constructor.setItems(constructors, parameters);
    constructorLine.setVisible(constructors.size() > 1);
    arguments.removeAll();
    for (int i = 0; i < parameters.size(); i++) {
      int index = i;
      JTextField field = Widgets.field(parameters.get(i).name(), parameters.get(i).type());
      field.setText(setup.args().get(i));
      field.setEnabled(editable);
      Widgets.onEdit(field, text -> setup.setArgument(index, text));
      arguments.add(Widgets.labeled(parameters.get(i).name(), field));
    }
    arguments.setVisible(!parameters.isEmpty());
    revalidate();
  }
}
