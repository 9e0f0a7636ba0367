package devsoa.engine.realtime;

/** The zone that sent a message or change, and its sequence number on the link, from 0. */
public record LinkSequence(int zone, long number) {}
