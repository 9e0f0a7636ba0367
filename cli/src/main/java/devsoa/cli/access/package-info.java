/** Who may use a server: tokens, users, and the certificates of a farm. */
@NullMarked
package devsoa.cli.access;

import org.jspecify.annotations.NullMarked;
