package crosscheck.wiring;

import static crosscheck.javac.Annotations.MODULE;

import crosscheck.javac.Annotations;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.job.Graph;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;

/**
 * Finds the component that each graph became: of those in the right place, the one with the most similar modules. Names
 * play no part, since users change them. Where several are equally near, all of them have to agree with the graph.
 */
final class Matching {

  private final Program before;
  private final Program after;
  private final List<Component> components;
  /** What the modules that were deleted listed. */
  private final Set<String> lostEntries;
  private final Map<Graph, List<Match>> matches = new HashMap<>();

  Matching(Program before, Program after, List<Component> components) {
    this.before = before;
    this.after = after;
    this.components = components;
    lostEntries = entriesOf(
      before
        .declaredTypes()
        .stream()
        .filter(type -> after.declared(type.toString()) == null)
        .toList()
    );
  }

  List<Match> of(Graph graph) {
    if (!matches.containsKey(graph)) matches.put(
      graph,
      graph.isChained() ? onPath(graph) : withInjectors(byLostEntries(graph, nearest(graph, candidates(graph))))
    );
    return matches.get(graph);
  }

  private List<Match> onPath(Graph path) {
    List<Match> alone = matches.computeIfAbsent(path.original, this::chainedComponents);
    return of(path.parent)
      .stream()
      .flatMap(parent -> alone.stream().map(match -> new Match(path, match.component, parent)))
      .toList();
  }

  /** Any of them can be under any parent, so where deleted modules leave a tie, the entries decide. */
  private List<Match> chainedComponents(Graph graph) {
    List<Match> candidates = components
      .stream()
      .filter(component -> component.path().atRoot() && component.ancestorsConstructor(after) != null)
      .map(component -> new Match(graph, component, null))
      .toList();
    Set<String> listed = entriesOf(graph);
    return best(
      nearest(graph, candidates),
      Comparator.comparingInt(each -> distance(listed, each.component.servedClasses()))
    );
  }

  /** Components that differed only in deleted modules still differ in the entries of those. */
  private List<Match> byLostEntries(Graph graph, List<Match> candidates) {
    if (candidates.size() < 2) return candidates;
    Set<String> own = entriesOf(graph);
    own.retainAll(lostEntries);
    Set<String> foreign = new HashSet<>(lostEntries);
    for (Graph link = graph; link != null; link = link.parent) foreign.removeAll(entriesOf(link));
    return best(
      candidates,
      Comparator.<Match, Boolean>comparing(
        each -> !Collections.disjoint(foreign, each.component.servedClasses())
      ).thenComparingLong(each -> -each.component.servedClasses().stream().filter(own::contains).count())
    );
  }

  private Set<String> entriesOf(Graph graph) {
    return entriesOf(withIncludes(graph.modules.stream().map(before::declared).toList()));
  }

  private static Set<String> entriesOf(Collection<TypeElement> modules) {
    return names(
      modules
        .stream()
        .flatMap(module -> Annotations.classes(module, MODULE, "injects").stream())
        .toList()
    );
  }

  private List<Match> candidates(Graph graph) {
    List<Match> found = new ArrayList<>();
    for (Component component : components) {
      if (graph.parent == null) {
        if (component.path().atRoot() && component.dependencies().isEmpty()) {
          found.add(new Match(graph, component, null));
        }
        continue;
      }
      for (Match parent : of(graph.parent)) {
        if (isChild(component, parent.component)) found.add(new Match(graph, component, parent));
      }
    }
    return found;
  }

  private boolean isChild(Component child, Component parent) {
    if (!child.path().atRoot()) return child.isSubcomponentOf(parent);
    Set<String> offered = names(new Hierarchy(after).supertypes(after.declared(parent.name())));
    return names(child.dependencies()).stream().anyMatch(offered::contains);
  }

  private List<Match> nearest(Graph graph, List<Match> candidates) {
    List<TypeElement> given = graph.modules.stream().map(before::declared).toList();
    Set<String> all = lasting(withIncludes(given));
    // A component leaves out a module whose providers are all overridden, but never the one that overrides them.
    Set<String> overriding = lasting(withIncludes(given).stream().filter(Matching::overrides).toList());
    Comparator<Match> byDistance = Comparator.<Match, Boolean>comparing(
      each -> !allModules(each.component).containsAll(overriding)
    )
      .thenComparingInt(each -> distance(all, allModules(each.component)))
      .thenComparingInt(each -> distance(lasting(given), lasting(each.component.modules())));
    List<Match> related = candidates
      .stream()
      .filter(each -> all.isEmpty() || allModules(each.component).stream().anyMatch(all::contains))
      .toList();
    if (!related.isEmpty() || graph.parent != null) return best(related, byDistance);
    // A root that can serve nothing needs none of its modules. If it can, its entries are then missed.
    return candidates
      .stream()
      .filter(each -> each.component.modules().isEmpty())
      .toList();
  }

  private static List<Match> best(List<Match> candidates, Comparator<Match> order) {
    Match first = candidates.stream().min(order).orElse(null);
    return candidates
      .stream()
      .filter(each -> order.compare(each, first) == 0)
      .toList();
  }

  /** dagger.android serves a graph's entries through subcomponents that add none of the project's modules. */
  private List<Match> withInjectors(List<Match> found) {
    List<Match> all = new ArrayList<>(found);
    for (Match parent : found) {
      for (Component child : components) {
        if (child.isSubcomponentOf(parent.component) && child.isAndroidInjector() && allModules(child).isEmpty()) {
          all.add(new Match(parent.graph, child, parent));
        }
      }
    }
    return all;
  }

  private static boolean overrides(TypeElement module) {
    return Annotations.values(module, MODULE, "overrides").contains(true);
  }

  private Set<String> allModules(Component component) {
    return lasting(withIncludes(component.modules()));
  }

  private static Set<TypeElement> withIncludes(List<TypeElement> modules) {
    List<TypeElement> found = new ArrayList<>(modules);
    for (int i = 0; i < found.size(); i++) {
      for (TypeElement included : Annotations.classes(found.get(i), MODULE, "includes")) {
        if (!found.contains(included)) found.add(included);
      }
    }
    return new HashSet<>(found);
  }

  /** The modules that both trees have. The migration adds and deletes others. */
  private Set<String> lasting(Collection<TypeElement> modules) {
    Set<String> names = names(modules);
    names.removeIf(name -> before.declared(name) == null || after.declared(name) == null);
    return names;
  }

  private static Set<String> names(Collection<TypeElement> types) {
    return types.stream().map(Object::toString).collect(Collectors.toCollection(HashSet::new));
  }

  private static int distance(Set<String> one, Set<String> other) {
    return one.size() + other.size() - 2 * (int) one.stream().filter(other::contains).count();
  }
}
