package crosscheck.job;

import java.util.ArrayList;
import java.util.HashSet;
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

  /** Null for a root, and for a chained graph until it is put under a parent. */
  public final Graph parent;
  /** Those that are passed to the call, without what they include. */
  public final List<String> modules;
  /** Where it is made, in the tree before the migration. */
  public final Place place;
  public final List<Call> calls;
  /** Empty unless the graph is chained: it then stands for its modules under each of these, which may be chained too. */
  public final Set<Graph> possibleParents;
  /** For a path, the chained graph that it ends in. Else the graph itself. */
  public final Graph original;
  private String name;

  Graph(Graph parent, List<String> modules, Place place) {
    this.parent = parent;
    this.modules = modules;
    this.place = place;
    calls = new ArrayList<>();
    possibleParents = new HashSet<>();
    original = this;
  }

  private Graph(Graph original, Graph parent) {
    this.original = original;
    this.parent = parent;
    modules = original.modules;
    place = original.place;
    calls = original.calls;
    possibleParents = original.possibleParents;
  }

  public boolean isChained() {
    return !possibleParents.isEmpty();
  }

  /** One path to a chained graph. */
  public Graph under(Graph path) {
    return new Graph(this, path);
  }

  @Override
  public String toString() {
    if (name == null) {
      String names = modules
        .stream()
        .map(Names::shorten)
        .collect(Collectors.joining(", ", "(", ")"));
      name = (parent != null ? parent + ".plus" : isChained() ? "plus" : "create") + names;
    }
    return name;
  }
}
