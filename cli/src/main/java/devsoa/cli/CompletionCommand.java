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
    footerHeading = "%nExample:%n",
    footer = "  source <(devsoa completion)")
final class CompletionCommand implements Runnable {

  private final Terminal terminal;
  private final Supplier<CommandLine> fullCommandLine;

  CompletionCommand(Terminal terminal, Supplier<CommandLine> everything) {
    this.terminal = terminal;
    this.fullCommandLine = everything;
  }

  @Override
  public void run() {
    terminal.print(AutoComplete.bash("devsoa", fullCommandLine.get()));
  }
}
