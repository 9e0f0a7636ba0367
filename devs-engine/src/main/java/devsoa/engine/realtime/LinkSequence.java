package devsoa.engine.realtime;

/** Which zone something was sent from, and its number, from 0, on the link that it took. */
public record LinkSequence(int zone, long number) {}
