package devsoa.worker.run.partition;

import devsoa.engine.AbbreviatedList;
import devsoa.engine.Atomic;
import devsoa.engine.InjectedValue;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Value;
import devsoa.protocol.Value.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Converts the text of an injection to the object that each receiver gets. Text with a type prefix
 * is a value of that type. Text that names a test input is a copy of that test input, so that no
 * change by one receiver reaches another receiver or a later injection. Other text is a plain
 * entity.
 */
final class InjectedText implements InjectedValue {
  private static final Map<String, Kind> TYPE_PREFIXES =
      Map.of("doubleEnt:", Kind.DOUBLE, "intEnt:", Kind.INTEGER, "plainEntity:", Kind.ENTITY);
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private final PartitionContext context;
  private final InputPortChecker ports;
  private final InjectionTarget target;
  private final String text;
  private final boolean hasTypePrefix;

  /** The object for the receivers for which the text names no test input. */
  private final Object literal;

  /** Throws a usage error if the text after a number's prefix is not such a number. */
  InjectedText(
      PartitionContext context, InputPortChecker ports, InjectionTarget target, String text) {
    this.context = context;
    this.ports = ports;
    this.target = target;
    this.text = text;
    int prefixLength = text.indexOf(':') + 1;
    Kind kind = TYPE_PREFIXES.get(text.substring(0, prefixLength));
    hasTypePrefix = kind != null;
    literal =
        context
            .payloads()
            .decodeExternal(
                kind == null
                    ? Value.named(text)
                    : new Value(kind, text.substring(prefixLength), 0, OpaqueBytes.EMPTY));
  }

  String text() {
    return text;
  }

  /** Checks the port only when the value is routed, because the structure may change until then. */
  @Override
  public void onRouting() {
    ports.problem(target.component(), target.port()).ifPresent(context.events()::warnOfInput);
  }

  @Override
  public Object valueFor(Atomic receiver, String port) {
    if (hasTypePrefix) {
      return literal;
    }
    List<Value> declared =
        context.testInputs().valuesBetween(target.component(), target.port(), receiver, port);
    Optional<Value> named =
        declared.stream()
            .filter(value -> value.text().equals(text))
            .findFirst()
            .or(() -> declared.stream().filter(this::isSameNumber).findFirst());
    if (named.isEmpty()) {
      warnIfNoneIsPlain(declared);
      return literal;
    }
    Value value = named.get();
    if (value.kind() == Kind.OBJECT && value.bytes().array().length == 0) {
      warn("names the test input " + text + ", which holds an object that cannot be copied", "");
      return literal;
    }
    return value.kind() == Kind.ENTITY ? literal : context.payloads().decodeExternal(value);
  }

  /** The name of {@code new doubleEnt(5)} is 5.0, but a user who reads the source writes 5. */
  private boolean isSameNumber(Value value) {
    return value.kind() == Kind.DOUBLE
        && DECIMAL.matcher(text).matches()
        && Double.parseDouble(text) == Double.parseDouble(value.text());
  }

  /** A model whose test inputs are all of other classes is likely to cast the value. */
  private void warnIfNoneIsPlain(List<Value> declared) {
    if (declared.isEmpty() || declared.stream().anyMatch(value -> value.kind() == Kind.ENTITY)) {
      return;
    }
    List<String> names = declared.stream().map(Value::text).distinct().toList();
    String advice =
        switch (declared.get(0).kind()) {
          case DOUBLE -> " For another number, write doubleEnt:NUMBER.";
          case INTEGER -> " For another number, write intEnt:NUMBER.";
          case ENTITY, OBJECT -> "";
        };
    warn(
        "names no test input",
        " The test inputs: " + AbbreviatedList.ofNames(names, 20) + "." + advice);
  }

  private void warn(String cause, String advice) {
    context
        .events()
        .warnOfInput(
            "A value for port %s of %s %s, so a plain entity arrives.%s"
                .formatted(target.port(), target.component().path(), cause, advice));
  }
}
