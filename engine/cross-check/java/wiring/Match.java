package crosscheck.wiring;

import crosscheck.job.Graph;
import java.util.IdentityHashMap;
import java.util.Map;

/** A component in the role of one Dagger 1 graph. */
final class Match {

  final Graph graph;
  final Component component;
  /** The component above it, be that its parent or its dependency. Null for a root. */
  final Match parent;
  /** The bindings that the component owns, as far as they have been read. */
  final Map<dagger.model.Binding, Binding> bindings = new IdentityHashMap<>();

  Match(Graph graph, Component component, Match parent) {
    this.graph = graph;
    this.component = component;
    this.parent = parent;
  }

  /** What lives as long as the component does. An injector of dagger.android lives shorter than the graph it serves. */
  String lifetime() {
    return parent != null && parent.graph == graph ? component.simpleName() : graph.toString();
  }
}
