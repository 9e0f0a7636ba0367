/** The subcommands of a server's operator: serving, users and certificates. */
@NullMarked
package devsoa.cli.admin;

import org.jspecify.annotations.NullMarked;
