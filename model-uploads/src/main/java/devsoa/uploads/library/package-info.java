/** The compiled classes that models are compiled against: the JDK, the API and their own jars. */
@NullMarked
package devsoa.uploads.library;

import org.jspecify.annotations.NullMarked;
