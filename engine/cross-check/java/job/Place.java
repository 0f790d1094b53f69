package crosscheck.job;

/** A position in a source, counted in characters. */
public record Place(Source source, int offset) {}
