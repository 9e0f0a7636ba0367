package devsoa.worker.serialization;

import devsoa.engine.ModelNetwork;
import org.jspecify.annotations.Nullable;

/**
 * A model or a partition that has been deserialized.
 *
 * @param state null for a model that has yet to be initialized
 */
public record RestoredModel(ModelNetwork network, @Nullable SavedState state) {}
