package devsoa.simulation.links;

import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;

/**
 * Makes Jetty read the dialling ends of WebSockets on its selector thread. Jetty otherwise assumes
 * that a listener blocks, and wakes two more threads for each message, which slows lock-step runs.
 */
final class SelectorThreadClientConnector extends ClientConnector {
  @Override
  protected EndPoint newEndPoint(
      SelectableChannel channel, ManagedSelector selector, SelectionKey key) {
    return new SocketChannelEndPoint((SocketChannel) channel, selector, key, getScheduler()) {
      @Override
      public @Nullable Runnable onSelected() {
        Runnable task = super.onSelected();
        return task == null ? null : Invocable.from(Invocable.InvocationType.NON_BLOCKING, task);
      }
    };
  }
}
