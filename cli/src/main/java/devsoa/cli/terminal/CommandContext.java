package devsoa.cli.terminal;

import devsoa.client.UserEnvironment;

/** What a subcommand may know of the process that it runs in. */
public record CommandContext(
    Terminal terminal, UserEnvironment environment, ShutdownSignal signal) {}
