/**
 * What the two dialects have in common, and their bridge to the kernel. A worker needs {@link
 * devsoa.api.KernelBridge} and {@link devsoa.api.EntityConverter}; a modeller needs only {@link
 * devsoa.api.Driver}.
 */
@NullMarked
package devsoa.api;

import org.jspecify.annotations.NullMarked;
