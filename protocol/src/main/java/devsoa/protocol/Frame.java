package devsoa.protocol;

/**
 * A unit of communication between a coordinator, a server and a worker.
 *
 * <p>The coordinator sends a {@link Request}, and the worker answers with one {@link Reply}. While
 * a request takes long, the worker first sends a {@link Reply.Working} about twice a second. These
 * are control frames.
 *
 * <p>In real time the worker also sends data at any moment, as {@link PushFrame}s, and receives the
 * {@link PushFrame.Bundle}s of other workers. {@link Credit} bounds the data in transit.
 *
 * <p>A worker exits when its standard input ends.
 */
public sealed interface Frame permits Request, Reply, PushFrame, Credit, ServerFrame {}
