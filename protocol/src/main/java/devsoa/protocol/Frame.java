package devsoa.protocol;

/**
 * One unit on the pipe between a server and its worker.
 *
 * <p>The server sends a {@link Request} and gets one {@link Reply}. If that takes long, it first
 * gets a {@link Reply.Working} about twice a second. In real time the worker also sends {@link
 * PushFrame} frames at any moment, and takes {@link IncomingBundle} frames, which have no reply.
 * The worker ends when its input does.
 */
public sealed interface Frame permits Request, Reply, PushFrame, IncomingBundle, Credit {}
