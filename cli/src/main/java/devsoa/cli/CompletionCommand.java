package devsoa.cli;

import devsoa.cli.terminal.Terminal;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code devsoa completion}: prints a shell's tab-completion script. */
@Command(
    name = "completion",
    description = "Print a script that gives bash or zsh tab completion.",
    footer = "  source <(devsoa completion)")
record CompletionCommand(Terminal terminal, Supplier<CommandLine> fullCommandLine)
    implements Runnable {

  @Override
  public void run() {
    terminal.print(AutoComplete.bash("devsoa", fullCommandLine.get()));
  }
}
