/** The MainService endpoint, and the translation to and from its generated types. */
@NullMarked
package devsoa.main.soap;

import org.jspecify.annotations.NullMarked;
