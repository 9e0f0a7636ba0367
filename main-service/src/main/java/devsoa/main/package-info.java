/** The MainService of one server, put together from the packages below this one. */
@NullMarked
package devsoa.main;

import org.jspecify.annotations.NullMarked;
