/** The assembly of one server's MainService from the packages below this one. */
@NullMarked
package devsoa.main;

import org.jspecify.annotations.NullMarked;
