package devsoa.cli.terminal;

import devsoa.client.UserEnvironment;

/** A subcommand's access to its process: the streams, the environment and shutdown signals. */
public record CommandContext(
    Terminal terminal, UserEnvironment environment, ShutdownSignal signal) {}
