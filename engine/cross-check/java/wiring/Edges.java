package crosscheck.wiring;

import dagger.model.Binding;
import dagger.model.BindingGraph;
import dagger.model.BindingGraph.ComponentNode;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.ComponentPath;
import dagger.model.DependencyRequest;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The edges of a graph of Dagger 2, copied while its processor runs. Later the graph cannot look them up: it compares
 * their qualifiers, and fails on an annotation that javac has read again since.
 */
final class Edges {

  private final Map<DependencyEdge, Binding> targets = new IdentityHashMap<>();
  private final Map<Binding, List<DependencyEdge>> needs = new IdentityHashMap<>();
  private final Map<ComponentPath, List<DependencyEdge>> entryPoints = new HashMap<>();

  Edges(BindingGraph graph) {
    Map<Object, Binding> bindings = new HashMap<>();
    for (Binding binding : graph.bindings()) bindings.put(binding, binding);
    for (Binding binding : bindings.values()) {
      List<DependencyRequest> order = binding.dependencies().asList();
      List<DependencyEdge> edges = graph
        .network()
        .outEdges(binding)
        .stream()
        .filter(DependencyEdge.class::isInstance)
        .map(DependencyEdge.class::cast)
        .sorted(Comparator.comparing(edge -> order.indexOf(edge.dependencyRequest())))
        .toList();
      needs.put(binding, edges);
      noteTargets(graph, edges, bindings);
    }
    for (ComponentNode node : graph.componentNodes()) {
      List<DependencyEdge> edges = List.copyOf(graph.entryPointEdges(node.componentPath()));
      entryPoints.put(node.componentPath(), edges);
      noteTargets(graph, edges, bindings);
    }
  }

  private void noteTargets(BindingGraph graph, Collection<DependencyEdge> edges, Map<Object, Binding> bindings) {
    for (DependencyEdge edge : edges) targets.put(edge, bindings.get(graph.network().incidentNodes(edge).target()));
  }

  Binding target(DependencyEdge edge) {
    return targets.get(edge);
  }

  /** In the order of the parameters. */
  List<DependencyEdge> from(Binding binding) {
    return needs.get(binding);
  }

  List<DependencyEdge> entryPoints(ComponentPath component) {
    return entryPoints.get(component);
  }
}
