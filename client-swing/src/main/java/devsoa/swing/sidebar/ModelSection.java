package devsoa.swing.sidebar;

import devsoa.client.results.Compilation;
import devsoa.client.results.Compilation.Parameter;
import devsoa.client.settings.Setting;
import devsoa.swing.look.Choice;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Note;
import devsoa.swing.look.Seen;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.state.Build;
import devsoa.swing.state.Setup;
import devsoa.swing.state.Workbench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The model's folder, its root class and the root's arguments. */
final class ModelSection implements View {
  private final Workbench bench;
  private final Setup setup;
  private final JLabel name = Widgets.named(Widgets.label("", "title"), "Model name");
  private final JLabel files = Widgets.label("", "muted");
  private final Choice<Compilation.Root> root;
  private final Choice<List<Parameter>> constructor;
  private final JPanel rootLine;
  private final JPanel constructorLine;
  private final Stack arguments = new Stack(6);
  private final Note note = new Note("Model note");
  private final JPanel title = Widgets.line(null, name, files);
  private final Stack section;
  private final Seen seen = new Seen();

  ModelSection(Workbench bench, Runnable chooseModel) {
    this.bench = bench;
    this.setup = bench.setup();
    root = new Choice<>("Root", Compilation.Root::name, this::chooseRoot);
    constructor = new Choice<>("Constructor", ModelSection::signature, this::chooseConstructor);
    rootLine = Widgets.labelled("Root", root);
    constructorLine = Widgets.labelled("Constructor", constructor);
    JButton open = Widgets.styled(Widgets.button("Open…", chooseModel), "link");
    section =
        new Stack(
            6,
            Sidebar.heading(1, "Model", open),
            title,
            rootLine,
            constructorLine,
            arguments,
            note);
  }

  private void chooseRoot(Compilation.Root chosen) {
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
    return parameters.isEmpty() ? "No arguments" : Figures.count(parameters.size(), "argument");
  }

  @Override
  public void refresh() {
    Build build = bench.build();
    title.setVisible(setup.hasModel());
    name.setText(setup.name());
    name.setToolTipText(
        setup.paths().stream().limit(10).map(Path::toString).collect(Collectors.joining("\n")));
    files.setText(build.files() == 0 ? "" : Figures.count(build.files(), "file"));
    if (seen.changed(setup.revision())) {
      rebuild();
    }
    String problem = build.problem(Build.Place.MODEL);
    if (!problem.isEmpty()) {
      note.show(problem, Ink.BAD);
    } else if (build.filesChanged()) {
      note.show("Files have changed. Run will upload and compile them again.", Ink.WARNING);
    } else if (!setup.hasModel()) {
      note.show("Open a folder of DEVS models, or drop it on this window.", Ink.MUTED);
    } else if (setup.roots().isEmpty()) {
      note.show("Compiling finds the classes that can be the root.", Ink.MUTED);
    } else {
      note.show(setup.missingArguments(), Ink.WARNING);
    }
  }

  private void rebuild() {
    List<Compilation.Root> roots = new ArrayList<>(setup.roots());
    Optional<Compilation.Root> named =
        setup.settings().get(Setting.ROOT).map(n -> new Compilation.Root(n, List.of()));
    if (setup.root().isEmpty()) {
      named.ifPresent(unlisted -> roots.add(0, unlisted));
    }
    root.offer(roots, setup.root().or(() -> named).orElse(null));
    rootLine.setVisible(!roots.isEmpty());
    List<Parameter> parameters = setup.parameters();
    List<List<Parameter>> constructors = new ArrayList<>(setup.constructors());
    if (!constructors.contains(parameters)) {
      constructors.add(parameters);
    }
    constructor.offer(constructors, parameters);
    constructorLine.setVisible(constructors.size() > 1);
    arguments.removeAll();
    for (int i = 0; i < parameters.size(); i++) {
      int index = i;
      JTextField field = Widgets.field(parameters.get(i).name(), parameters.get(i).type());
      field.setText(setup.args().get(i));
      Widgets.onEdit(field, text -> setup.setArgument(index, text));
      arguments.add(Widgets.labelled(parameters.get(i).name(), field));
    }
    arguments.setVisible(!parameters.isEmpty());
    section.revalidate();
  }

  @Override
  public JComponent component() {
    return section;
  }
}
