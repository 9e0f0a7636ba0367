package devsoa.cli.shell;

import devsoa.client.Home;

/** What a subcommand may know of the process that it runs in. */
public record Session(Terminal terminal, Home home, Interruption interruption) {}
