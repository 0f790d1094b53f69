package crosscheck.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What one call of create or plus makes. That it exists, and which calls run on it, is the migration's own word. */
public final class Graph {

  /**
   * A call of inject, get or injectStatics.
   *
   * @param isUnused whether the migration finds that it never runs
   * @param classes the entries that the migration thinks it can take
   */
  public record Call(String method, Place place, boolean isUnused, Set<String> classes) {}

  /** Null for a root. */
  public final Graph parent;
  /** Those that are passed to the call, without what they include. */
  public final List<String> modules;
  /** Where it is made, in the tree before the migration. */
  public final Place place;
  public final List<Call> calls = new ArrayList<>();

  Graph(Graph parent, List<String> modules, Place place) {
    this.parent = parent;
    this.modules = modules;
    this.place = place;
  }

  @Override
  public String toString() {
    String names = modules.stream().map(Names::shorten).collect(Collectors.joining(", "));
    return parent == null ? "create(" + names + ")" : parent + ".plus(" + names + ")";
  }
}
