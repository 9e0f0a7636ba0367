/** Files that are whole or absent after a crash or a full disk. */
@NullMarked
package devsoa.main.storage;

import org.jspecify.annotations.NullMarked;
