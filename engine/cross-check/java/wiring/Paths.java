package crosscheck.wiring;

import crosscheck.job.Graph;
import crosscheck.wiring.Reflection.Refusal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A chained graph stands for endlessly many paths of plus calls, and the Daggers can be asked only about real ones. This
 * picks some, the same in each run. A path is extended only if Dagger 1 can link it, as plus throws otherwise.
 */
final class Paths {

  private static final int DEPTH = 3;
  /** For all chained graphs at one depth. Each gets at least two. */
  private static final int PATHS_AT_A_DEPTH = 200;
  private static final int MOST_FOR_A_GRAPH = 12;

  private final Dagger1 dagger1;
  private final List<Graph> chained;
  private final List<Graph> picked = new ArrayList<>();
  /** The ordinary graphs and the picked paths that can be extended. */
  private final List<Graph> linked = new ArrayList<>();
  private final Set<List<Graph>> tried = new HashSet<>();
  private final Random random = new Random(1);

  private Paths(Dagger1 dagger1, List<Graph> chained) {
    this.dagger1 = dagger1;
    this.chained = chained;
  }

  /** The ordinary graphs, and paths in place of the chained ones. Parents come first. */
  static List<Graph> through(List<Graph> graphs, Dagger1 dagger1) {
    Paths paths = new Paths(dagger1, graphs.stream().filter(Graph::isChained).toList());
    for (Graph graph : graphs) {
      if (graph.isChained()) continue;
      paths.picked.add(graph);
      boolean isStart = paths.chained.stream().anyMatch(child -> child.possibleParents.contains(graph));
      if (isStart && dagger1.canExtend(graph)) paths.linked.add(graph);
    }
    paths.pickByDepth();
    paths.pickForTheRest();
    return paths.picked;
  }

  private void pickByDepth() {
    int each = Math.max(2, Math.min(MOST_FOR_A_GRAPH, PATHS_AT_A_DEPTH / Math.max(1, chained.size())));
    for (int depth = 0, from = 0; depth < DEPTH; depth++) {
      List<Graph> level = List.copyOf(linked.subList(from, linked.size()));
      from = linked.size();
      for (Graph graph : chained) {
        List<Graph> parents = new ArrayList<>(parentsAmong(level, graph));
        Collections.shuffle(parents, random);
        // Under itself a graph has every binding twice, which is where the search for an ancestor matters most.
        parents
          .stream()
          .min(Comparator.comparing(parent -> parent.original != graph))
          .ifPresent(first -> {
            Collections.swap(parents, 0, parents.indexOf(first));
          });
        for (Graph parent : parents.subList(0, Math.min(each, parents.size()))) pick(graph, parent, false);
      }
    }
  }

  /** A graph that needs a certain ancestor, or lies deeper, may have no path yet on which it links. */
  private void pickForTheRest() {
    for (int known = 0; known < linked.size(); ) {
      List<Graph> parents = List.copyOf(linked);
      known = parents.size();
      for (Graph graph : chained) {
        if (parents.stream().anyMatch(path -> path.original == graph)) continue;
        for (Graph parent : parentsAmong(parents, graph)) if (pick(graph, parent, hasPath(graph))) break;
      }
    }
  }

  private boolean hasPath(Graph graph) {
    return picked.stream().anyMatch(path -> path.original == graph);
  }

  private static List<Graph> parentsAmong(List<Graph> paths, Graph graph) {
    return paths
      .stream()
      .filter(path -> graph.possibleParents.contains(path.original))
      .toList();
  }

  /** Tells whether the path links. One that does not can still serve some of its entries. */
  private boolean pick(Graph graph, Graph parent, boolean onlyIfItLinks) {
    if (!tried.add(List.of(graph, parent))) return false;
    Graph path = graph.under(parent);
    boolean links = dagger1.canExtend(path);
    if (links) linked.add(path);
    if (links || (!onlyIfItLinks && canBeMade(path))) picked.add(path);
    return links;
  }

  private boolean canBeMade(Graph path) {
    try {
      dagger1.entries(path);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }
}
