/** The subcommands for a farm's operator: serve, servers, users and certs. */
@NullMarked
package devsoa.cli.admin;

import org.jspecify.annotations.NullMarked;
