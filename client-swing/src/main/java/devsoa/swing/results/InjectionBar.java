package devsoa.swing.results;

import com.formdev.flatlaf.FlatClientProperties;
import devsoa.client.results.Structure;
import devsoa.client.settings.Injection;
import devsoa.client.settings.Setting;
import devsoa.client.settings.Values;
import devsoa.swing.look.Choice;
import devsoa.swing.look.Note;
import devsoa.swing.look.Seen;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.record.ModelTree;
import devsoa.swing.state.Workbench;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.SwingConstants;

/** Puts a value on an input port of the root: now in a live run, or at a time in the next. */
public final class InjectionBar implements View {
  private final Workbench bench;
  private final Choice<String> port = new Choice<>("Port", name -> name, name -> offerValues());
  private final JComboBox<String> value = Widgets.named(new JComboBox<>(), "Value");
  private final JTextField time = Widgets.field("At time", "now");
  private final JButton send = Widgets.button("Inject", this::send);
  private final JButton clear;
  private final JLabel planned = Widgets.named(Widgets.label("", "muted"), "Planned inputs");
  private final Note note = new Note("Injection note");
  private final Stack bar;
  private final Seen seen = new Seen();
  private final Seen run = new Seen();
  private String sent = "";
  private List<Structure.TestInput> tests = List.of();

  public InjectionBar(Workbench bench) {
    this.bench = bench;
    clear =
        Widgets.styled(
            Widgets.button("Clear", () -> bench.setup().set(Setting.INJECTIONS, null)), "link");
    port.setPrototypeDisplayValue("m".repeat(7));
    value.setEditable(true);
    value.setPrototypeDisplayValue("m".repeat(8));
    value.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "value");
    value.setToolTipText("Type a value, or pick one of the model's test inputs");
    value.getEditor().addActionListener(event -> send());
    time.setColumns(4);
    time.addActionListener(event -> send());
    JPanel form =
        Widgets.row(
            8,
            Widgets.label("Input port", "muted"),
            port,
            value,
            Widgets.label("at", "muted"),
            time,
            send);
    bar = new Stack(4, Widgets.line(form, planned, clear), note);
    Widgets.styled(Widgets.ruled(Widgets.padded(bar, 8, 16), SwingConstants.TOP), "surface")
        .setOpaque(true);
  }

  private void offerValues() {
    String chosen = port.chosen().orElse("");
    value.setModel(
        new DefaultComboBoxModel<>(
            tests.stream()
                .filter(test -> test.port().equals(chosen))
                .map(Structure.TestInput::value)
                .distinct()
                .toArray(String[]::new)));
  }

  private void send() {
    note.show("", "");
    sent = "";
    String text = value.getEditor().getItem().toString();
    boolean now = time.getText().isBlank();
    try {
      Injection input =
          new Injection(now ? 0 : Values.time(time.getText()), port.chosen().orElse(""), text);
      bench.inject(
          input,
          now,
          () -> sent = "Sent " + input.port() + " = " + text,
          failure -> note.show(failure.message(), ""));
    } catch (IllegalArgumentException e) {
      note.show("At time: " + e.getMessage() + ".", "");
    }
  }

  @Override
  public void refresh() {
    ModelTree tree = bench.shownTree();
    Structure.Component root = tree == null ? null : tree.root().component();
    List<Injection> inputs = bench.setup().settings().all(Setting.INJECTIONS);
    tests = root == null ? List.of() : root.testInputs();
    List<String> ports =
        Stream.concat(
                tests.stream().map(Structure.TestInput::port),
                root == null ? Stream.empty() : root.inports().stream())
            .distinct()
            .toList();
    bar.setVisible(!ports.isEmpty() || !inputs.isEmpty());
    if (seen.changed(ports, tests)) {
      port.offer(ports, null);
      offerValues();
    }
    boolean live = bench.live().isPresent();
    send.setText(live ? "Inject" : "Add to run");
    send.setToolTipText(
        live ? "Put the value on the port" : "Give this input to the runs that follow");
    time.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, live ? "now" : "0");
    if (run.changed(bench.live(), ports)) {
      sent = "";
      note.show("", "");
    }
    send.setEnabled(!ports.isEmpty());
    planned.setText(
        !sent.isEmpty()
            ? sent
            : inputs.stream()
                .limit(20)
                .map(i -> i.port() + " = " + i.value() + " at " + Figures.exact(i.time()))
                .collect(Collectors.joining(";  ")));
    clear.setVisible(!inputs.isEmpty() && !live);
  }

  @Override
  public JComponent component() {
    return bar;
  }
}
