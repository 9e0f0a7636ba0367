/**
 * The code that both dialects share, and its bridge to the kernel. A worker uses {@link
 * devsoa.api.KernelBridge} and {@link devsoa.api.EntityConverter}; a modeller uses only {@link
 * devsoa.api.Driver}. A model's <i>brothers</i> are the other children of its parent.
 *
 * <p>Stored recordings and {@code getState} results hold class names, and fields in the order of
 * their names. So a class that a model's fields can reach keeps its name and its non-transient
 * fields: {@code Model}, {@code Composition}, {@code Declarations}, {@code TestInput}, {@code
 * ThreadActivity} and the legacy classes. Compiled models also link to {@code Adapter} and {@code
 * Runner}.
 */
@NullMarked
package devsoa.api;

import org.jspecify.annotations.NullMarked;
