/**
 * What the two dialects have in common, and their bridge to the kernel. A worker needs {@link
 * devsoa.api.Models} and {@link devsoa.api.Values}; a modeller needs only {@link
 * devsoa.api.Driver}.
 */
@NullMarked
package devsoa.api;

import org.jspecify.annotations.NullMarked;
