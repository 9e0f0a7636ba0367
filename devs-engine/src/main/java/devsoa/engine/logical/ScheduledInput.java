package devsoa.engine.logical;

import devsoa.engine.Component;
import devsoa.engine.InjectedValue;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.Tag;

/**
 * A value that waits for a later step to reach an input port.
 *
 * @param senderRank {@link MessageOrigin#OUTSIDE} unless a model gave the value
 */
public record ScheduledInput(
    Tag tag, long senderRank, Component component, String port, InjectedValue value) {}
