package crosscheck.job;

import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Prints the answers for one variant. */
public final class Report {

  /** What a verdict may rest on. assumptions.ts has the sentence for each. */
  public enum Assumption {
    INJECTABLE_CLASS,
    NO_INJECTED_FIELDS,
    QUALIFIER,
    NO_QUALIFIER,
    UNKNOWN_CONSTANT,
    SUBTYPE,
    NO_SUBTYPE,
    NOT_TAKEN,
    BOUND_INSTANCE,
    EMPTY_SET,
    LINK_ORDER,
    FAILED_BEFORE,
    PATHS,
    FAILED_ON_PATHS,
  }

  /** What a whole job compared. Variants share most of their code, so whatever repeats counts once. */
  public static final class Totals {

    private final Set<String> entries = ConcurrentHashMap.newKeySet();
    private final Set<String> bindings = ConcurrentHashMap.newKeySet();

    public void finish(PrintStream out) {
      out.println(Lines.join("end", entries.size(), bindings.size()));
    }
  }

  private final PrintStream out;
  private final Set<String> said = new HashSet<>();
  private final String variant;
  private final Totals totals;

  public Report(PrintStream out, String variant, Totals totals) {
    this.out = out;
    this.variant = variant;
    this.totals = totals;
  }

  public void progress(String phase) {
    out.println(Lines.join("progress", variant, phase));
  }

  public void wiringDiffers(Place place, String message) {
    finding("wiringDiffers", place, message);
  }

  public void entryLost(Place place, String message) {
    finding("entryLost", place, message);
  }

  public void wrongDispatch(Place place, String message) {
    finding("wrongDispatch", place, message);
  }

  public void rejectedByDagger2(Place place, String message) {
    finding("rejectedByDagger2", place, message);
  }

  public void newCompileError(Place place, String message) {
    finding("newCompileError", place, message);
  }

  public void cannotJudge(Place place, String reason) {
    finding("cannotJudge", place, reason);
  }

  public void assume(Assumption assumption, String subject) {
    sayOnce("assumption", assumption, subject);
  }

  public void countEntry(String entry) {
    totals.entries.add(entry);
  }

  public void countBinding(String binding) {
    totals.bindings.add(binding);
  }

  private void finding(String name, Place place, String message) {
    if (place == null) sayOnce("finding", name, variant, Source.MADE_HERE, 0, message);
    else sayOnce("finding", name, variant, place.source().id, place.offset(), message);
  }

  private void sayOnce(Object... fields) {
    String line = Lines.join(fields);
    if (said.add(line)) out.println(line);
  }
}
