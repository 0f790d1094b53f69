package crosscheck.wiring;

import crosscheck.javac.Program;
import crosscheck.job.CannotJudge;
import crosscheck.job.Graph;
import crosscheck.job.Names;
import crosscheck.job.Place;
import crosscheck.job.Report;
import crosscheck.job.Report.Assumption;
import crosscheck.wiring.Comparison.Site;
import crosscheck.wiring.Dagger1.Entry;
import crosscheck.wiring.Dagger1.History;
import crosscheck.wiring.Reflection.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Asks both Daggers for each entry and static injection of each graph, and reports where their answers differ. */
public final class WiringCheck {

  private final Program after;
  private final Dagger1 dagger1;
  private final Report report;
  private final Matching matching;
  private final Providers providers;
  private final Offers offers;
  private final OldCalls oldCalls;
  private final DispatchCheck dispatch;
  private final Set<String> reportedCauses = new HashSet<>();
  private final Map<String, Boolean> created = new HashMap<>();
  private final Set<String> refusedOnAPath = new HashSet<>();
  private final Set<String> comparedOnAPath = new HashSet<>();

  public WiringCheck(Program before, Program after, Dagger1 dagger1, Dagger2 dagger2, Report report) {
    this.after = after;
    this.dagger1 = dagger1;
    this.report = report;
    matching = new Matching(before, after, dagger2.components);
    providers = new Providers(before, after);
    offers = new Offers(after, providers);
    oldCalls = new OldCalls(before);
    dispatch = new DispatchCheck(before, after, offers, oldCalls, report);
  }

  public void compare(List<Graph> graphs) {
    List<Graph> paths = Paths.through(graphs, dagger1);
    Map<Graph, Long> counts = paths
      .stream()
      .collect(Collectors.groupingBy(path -> path.original, Collectors.counting()));
    for (Graph graph : graphs) {
      if (!counts.containsKey(graph)) report.cannotJudge(
        graph.place,
        "Dagger 1 refuses each path that was tried to " + graph
      );
      else if (graph.isChained()) report.assume(Assumption.PATHS, graph + " on " + counts.get(graph));
    }
    for (Graph path : paths) {
      try {
        compare(path);
      } catch (CannotJudge reason) {
        report.cannotJudge(reason.place(), reason.getMessage());
      }
    }
    refusedOnAPath.removeAll(comparedOnAPath);
    for (String request : refusedOnAPath) report.assume(Assumption.FAILED_ON_PATHS, request);
  }

  private void compare(Graph graph) {
    List<Entry> entries;
    try {
      entries = dagger1.entries(graph);
    } catch (Refusal refusal) {
      report.cannotJudge(graph.place, "Dagger 1 refuses " + graph + ": " + refusal.getMessage());
      return;
    }
    if (matching.of(graph).isEmpty()) {
      report.entryLost(graph.place, "no component stands for " + graph.original);
      return;
    }
    if (matching.of(graph).stream().noneMatch(this::mayBeCreated)) {
      Match match = matching.of(graph).get(0);
      String message = match.component.simpleName() + " stands for " + graph.original + ", but no code creates it";
      report.entryLost(after.placeOf(offers.declarationOf(match)), message);
    }
    for (Verb verb : Verb.values()) {
      for (Entry entry : entries) if (verb == Verb.GET || entry.canBeInjected()) compareEntry(graph, verb, entry);
    }
    compareStatics(graph);
  }

  private boolean mayBeCreated(Match match) {
    if (!match.component.path().atRoot()) return true;
    return created.computeIfAbsent(match.component.generatedName(), name -> {
      // Not in an import, which may have been left behind.
      Pattern use = Pattern.compile(Pattern.quote(name) + "\\s*(\\.|::)");
      return after.sources.stream().anyMatch(source -> source.text.contains(name) && use.matcher(source.text).find());
    });
  }

  /** The two ways to an entry in a component. Either may be null. */
  private record Ways(Match match, Binding typed, Offers.Answer dispatched) {}

  private void compareEntry(Graph graph, Verb verb, Entry entry) {
    String className = entry.className();
    String name = verb + "(" + Names.shorten(className) + (verb == Verb.GET ? ".class)" : ")");
    Function<History, Binding> ask = history ->
      verb == Verb.GET ? dagger1.get(graph, entry, history) : dagger1.inject(graph, entry, history);
    List<Ways> serving = matching
      .of(graph)
      .stream()
      .map(match -> new Ways(match, offers.typed(match, verb, className), offers.dispatched(match, verb, className)))
      .filter(ways -> ways.typed != null || ways.dispatched != null)
      .toList();
    if (serving.isEmpty() && !oldCalls.anyMayTake(verb, className) && takers(graph, verb, className).isEmpty()) return;

    Binding old;
    try {
      old = ask.apply(History.FRESH);
    } catch (Refusal refusal) {
      // Dagger 1's processor gives a generic class a key that get never asks for. No guess about a library is in that.
      boolean mayBeGuess = !refusal.getMessage().equals("Unable to create binding for " + entry.binaryName());
      noteRefusal(graph, name, !takers(graph, verb, className).isEmpty(), mayBeGuess && !serving.isEmpty(), refusal);
      return;
    }
    comparedOnAPath.add(name + " on " + graph.original);
    List<Graph.Call> calls = new ArrayList<>(callsTaking(graph, verb, entry, old));
    // That these never run is among the assumptions. Where they are all that takes the entry, so is the entry.
    calls.removeIf(Graph.Call::isUnused);
    if (calls.isEmpty()) serving = serving
      .stream()
      .filter(ways -> !isOnlyPassedOn(ways, old))
      .toList();
    if (serving.isEmpty()) {
      if (!calls.isEmpty()) reportLost(graph, name, old, className);
      else if (verb == Verb.GET || !old.fields.isEmpty()) noteNotTaken(graph, verb, className, name);
    }
    for (Ways ways : serving) {
      if (entry.isOwn() || !graph.isChained()) report.countEntry(graph.original + " " + className);
      Site site = new Site(ways.match.component.simpleName() + "'s " + name, offers.declarationOf(ways.match));
      for (Binding now : inUse(ways, verb, className, calls)) compareAnswers(graph, site, old, now, ask);
      if (ways.dispatched == null) requireWayIn(ways.match, verb, className, calls, old);
    }
    if (verb == Verb.INJECT && !calls.isEmpty()) {
      for (Match match : matching.of(graph)) dispatch.checkTypedCalls(match, className, calls);
    }
  }

  /** A dispatcher hands every class that no call takes to the parent, also one for which the parent's answer is wrong. */
  private boolean isOnlyPassedOn(Ways ways, Binding old) {
    if (ways.dispatched == null || (ways.typed != null && !ways.match.graph.isChained())) return false;
    return !new Comparison(after, providers, new Site("", null), old, ways.dispatched.binding()).differences.isEmpty();
  }

  /** What the calls can get, by either way. */
  private Set<Binding> inUse(Ways ways, Verb verb, String className, List<Graph.Call> calls) {
    Set<Binding> answers = new LinkedHashSet<>();
    // In a chain a typed method also serves the dispatcher, which passes it over if an ancestor has the class.
    boolean isTypedUsed =
      !ways.match.graph.isChained() ||
      ways.dispatched == null ||
      (!calls.isEmpty() && dispatch.isCalledByType(ways.match, verb, className));
    if (ways.typed != null && isTypedUsed) answers.add(ways.typed);
    if (ways.dispatched != null && dispatch.checkBranch(ways.match, verb, className, ways.dispatched)) {
      answers.add(ways.dispatched.binding());
    }
    return answers;
  }

  /** For a class that only a typed method serves. That is enough for the calls that name the class. */
  private void requireWayIn(Match match, Verb verb, String className, List<Graph.Call> calls, Binding old) {
    boolean isNamed = calls.stream().allMatch(call -> oldCalls.names(call, className));
    if (!isNamed && offers.dispatcherOf(match, verb) != null) dispatch.requireBranch(match, verb, className);
    boolean isInjectedByBase = calls
      .stream()
      .anyMatch(call -> oldCalls.injectsItself(call) && oldCalls.takesAsSubclass(call, className));
    if (isInjectedByBase && !old.fields.isEmpty()) dispatch.requireTypedCall(match, className);
  }

  /** The calls on the graph that take the class, on the migration's word. */
  private static List<Graph.Call> takers(Graph graph, Verb verb, String className) {
    return callsOf(graph, verb.toString())
      .stream()
      .filter(call -> !call.isUnused() && call.classes().contains(className))
      .toList();
  }

  private static List<Graph.Call> callsOf(Graph graph, String method) {
    return graph.calls
      .stream()
      .filter(call -> call.method().equals(method))
      .toList();
  }

  /** An injects list is its authors' statement, so for a graph's own entries javac's types overrule the migration. */
  private List<Graph.Call> callsTaking(Graph graph, Verb verb, Entry entry, Binding old) {
    String className = entry.className();
    boolean goesByTypes =
      verb == Verb.INJECT &&
      entry.isOwn() &&
      !old.fields.isEmpty() &&
      !isAbstract(className) &&
      matching
        .of(graph)
        .stream()
        .anyMatch(match -> offers.dispatcherOf(match, verb) != null);
    return callsOf(graph, verb.toString())
      .stream()
      .filter(call -> call.classes().contains(className) || (goesByTypes && oldCalls.takesAsSubclass(call, className)))
      .toList();
  }

  private boolean isAbstract(String className) {
    TypeElement type = after.declared(className);
    return type != null && type.getModifiers().contains(Modifier.ABSTRACT);
  }

  private void noteNotTaken(Graph graph, Verb verb, String className, String name) {
    if (verb == Verb.GET || !isAbstract(className)) report.assume(Assumption.NOT_TAKEN, name + " on " + graph.original);
  }

  private void reportLost(Graph graph, String name, Binding old, String className) {
    Match match = matching.of(graph).get(0);
    TypeElement component = offers.declarationOf(match);
    Place place = after.placeOf(component == null ? after.declared(className) : component);
    String served =
      old.kind == Binding.Kind.MEMBERS ? "set " + old.fields.size() + " of its fields" : "gave " + old.origin();
    report.entryLost(
      place,
      name + " on " + graph.original + " " + served + ", and " + match.component.simpleName() + " has no method for it"
    );
  }

  /** A refusal may come from a guess about a library, so it never counts as a difference. */
  private void noteRefusal(Graph graph, String name, boolean isTaken, boolean isInDoubt, Refusal refusal) {
    if (!isTaken) return;
    if (graph.isChained()) {
      // The component is the same on every path, also on one that lacks what the entry needs.
      refusedOnAPath.add(name + " on " + graph.original);
    } else if (!isInDoubt) {
      report.assume(Assumption.FAILED_BEFORE, name + " on " + graph);
    } else {
      report.cannotJudge(graph.place, "Dagger 2 serves " + name + ", which Dagger 1 refuses: " + refusal.getMessage());
    }
  }

  private void compareStatics(Graph graph) {
    if (callsOf(graph, "injectStatics").isEmpty()) return;
    Match match = matching.of(graph).get(0);
    Binding now = offers.statics(match);
    try {
      Binding old = dagger1.injectStatics(graph, History.FRESH);
      comparedOnAPath.add("injectStatics() on " + graph.original);
      for (String field : old.fields.keySet()) report.countEntry(graph.original + " statics of " + Names.owner(field));
      compareAnswers(graph, new Site("injectStatics()", offers.declarationOf(match)), old, now, history ->
        dagger1.injectStatics(graph, history)
      );
    } catch (Refusal refusal) {
      noteRefusal(graph, "injectStatics()", true, !now.fields.isEmpty(), refusal);
    }
  }

  private void compareAnswers(Graph graph, Site site, Binding old, Binding now, Function<History, Binding> ask) {
    Comparison comparison = new Comparison(after, providers, site, old, now);
    Comparison later = comparison.differences.isEmpty() ? null : compareFullyLinked(site, now, ask);
    if (later != null && later.differences.isEmpty()) {
      report.assume(Assumption.LINK_ORDER, site.name());
      comparison = later;
    }
    comparison.bindings.forEach(report::countBinding);
    comparison.assumptions.forEach(each -> report.assume(each.getKey(), each.getValue()));
    for (Comparison.Difference each : comparison.differences) {
      // One mistake in a chain shows on many paths, and the shortest comes first.
      String cause = graph.isChained() ? graph.original + " " + each.place() : each.cause();
      if (reportedCauses.add(cause)) report.wiringDiffers(
        each.place(),
        each.message() + (graph.isChained() ? ", on " + graph : "")
      );
    }
  }

  /** Once a child graph has linked the members of a class, it builds that class, although its parent provides it. */
  private Comparison compareFullyLinked(Site site, Binding now, Function<History, Binding> ask) {
    try {
      return new Comparison(after, providers, site, ask.apply(History.FULLY_LINKED), now);
    } catch (Refusal refusal) {
      return null;
    }
  }
}
