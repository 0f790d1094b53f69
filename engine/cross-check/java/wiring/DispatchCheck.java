package crosscheck.wiring;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Annotations;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.job.Graph;
import crosscheck.job.Names;
import crosscheck.job.Report;
import crosscheck.job.Report.Assumption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Dagger 1 went by an object's class at run time, and Java picks an overload by the declared type. So a component can
 * have the right method for a class, and yet no call may reach it.
 */
final class DispatchCheck {

  /** A call in the new tree of a method with one parameter, as javac resolved it. */
  private record Call(
    TreePath path,
    ExecutableElement method,
    TypeElement parameter,
    Tree argument,
    TypeElement argumentType
  ) {}

  /** A method reference, or a call whose receiver depends on a missing library. Either may be on a component. */
  private record UnresolvedCall(String name, TypeElement argumentType) {}

  private final Program after;
  private final Hierarchy hierarchy;
  private final Offers offers;
  private final OldCalls oldCalls;
  private final Report report;
  private final List<Call> calls = new ArrayList<>();
  private final List<UnresolvedCall> unresolved = new ArrayList<>();
  /** By the verb and the class, the types whose method for it is called in a file that the old tree has too. */
  private final Map<String, Set<Element>> typedCalls = new HashMap<>();

  DispatchCheck(Program before, Program after, Offers offers, OldCalls oldCalls, Report report) {
    this.after = after;
    this.hierarchy = new Hierarchy(after);
    this.offers = offers;
    this.oldCalls = oldCalls;
    this.report = report;
    Set<String> oldPaths = before.sources
      .stream()
      .map(source -> source.path)
      .collect(Collectors.toSet());
    after.scanAttributed(path -> {
      if (path.getLeaf() instanceof MemberReferenceTree reference) {
        unresolved.add(new UnresolvedCall(reference.getName().toString(), null));
      }
      if (!(path.getLeaf() instanceof MethodInvocationTree call) || call.getArguments().size() > 1) return;
      if (!(after.trees.getElement(new TreePath(path, call.getMethodSelect())) instanceof ExecutableElement method)) {
        if (call.getMethodSelect() instanceof MemberSelectTree select && call.getArguments().size() == 1) {
          unresolved.add(new UnresolvedCall(select.getIdentifier().toString(), argumentType(path, call)));
        }
        return;
      }
      Verb verb = call.getArguments().isEmpty() ? Verb.GET : Verb.INJECT;
      // A test's component is nested in the test, and so stands in an old file.
      if (oldPaths.contains(after.sourceOf(path).path) && !isInComponent(path)) {
        typedCalls
          .computeIfAbsent(verb + offers.servedClass(method, verb), key -> new HashSet<>())
          .add(method.getEnclosingElement());
      }
      if (verb == Verb.GET) return;
      Tree argument = call.getArguments().get(0);
      TypeElement parameter = ComponentMethods.onlyParameter(after, method);
      if (parameter != null && after.sourceOf(path).isOfProject()) {
        calls.add(new Call(path, method, parameter, argument, argumentType(path, call)));
      }
    });
  }

  private TypeElement argumentType(TreePath path, MethodInvocationTree call) {
    return after.classOf(after.trees.getTypeMirror(new TreePath(path, call.getArguments().get(0))));
  }

  /** The branch for a class has to call the typed method for that very class. Tells whether it does. */
  boolean checkBranch(Match match, Verb verb, String className, Offers.Answer answer) {
    if (verb == Verb.GET || className.equals(answer.binding().type)) return true;
    String dispatcher = offers.dispatcherOf(match, verb).getSimpleName().toString();
    String message = "the branch for " + className + " in " + dispatcher + "() calls " + answer.method();
    report.wrongDispatch(after.placeOf(answer.call()), Names.shorten(message));
    return false;
  }

  /** For a class that reaches the graph through a call that does not name it, and for which the dispatcher throws. */
  void requireBranch(Match match, Verb verb, String className) {
    ExecutableElement dispatcher = offers.dispatcherOf(match, verb);
    TypeElement type = after.declared(className);
    if (verb == Verb.INJECT && type != null && !mayBeDispatched(match, type)) return;
    String name = match.component.simpleName() + "." + dispatcher.getSimpleName() + "()";
    report.wrongDispatch(
      after.placeOf(dispatcher),
      name + " has no branch for " + Names.shorten(className) + ", which " + match.graph.original + " served"
    );
  }

  /** A class that its base class used to inject needs a typed call of its own, unless it is dispatched. */
  void requireTypedCall(Match match, String className) {
    TypeElement type = after.declared(className);
    if (type == null || offers.declarationOf(match) == null) return;
    if (offers.dispatcherOf(match, Verb.INJECT) != null && mayBeDispatched(match, type)) return;
    if (hasTypedCall(match, type)) return;
    String message =
      "nothing calls " + match.component.simpleName() + "'s method for " + className + ", so its fields stay unset";
    report.wrongDispatch(after.placeOf(type), Names.shorten(message));
  }

  /** False where hooks and accessors have left no call of the dispatcher whose argument can have the class. */
  private boolean mayBeDispatched(Match match, TypeElement type) {
    String dispatcher = offers.dispatcherOf(match, Verb.INJECT).getSimpleName().toString();
    List<TypeElement> arguments = Stream.concat(
      callsOn(match)
        .filter(call -> ComponentMethods.takesAnyClass(after, call.method, Verb.INJECT))
        .map(Call::argumentType),
      unresolved
        .stream()
        .filter(call -> call.name.equals(dispatcher))
        .map(UnresolvedCall::argumentType)
    ).toList();
    if (arguments.stream().anyMatch(each -> each == null || hierarchy.isSubtype(type, each))) return true;
    List<TypeElement> unsure = arguments
      .stream()
      .filter(each -> hierarchy.maybeSubtype(type, each))
      .toList();
    if (!unsure.isEmpty() && !hasTypedCall(match, type)) return true;
    for (TypeElement each : unsure) report.assume(Assumption.NO_SUBTYPE, type + " of " + each);
    return false;
  }

  private boolean hasTypedCall(Match match, TypeElement type) {
    boolean isResolved = calls
      .stream()
      .anyMatch(call -> call.parameter == type && !isInComponent(call.path) && !isInDispatcher(call));
    return (
      isResolved ||
      unresolved.stream().anyMatch(call -> call.argumentType == type && offers.injectsByType(match, call.name, type))
    );
  }

  /** Components may inherit theirs from a supertype that has no annotation. */
  private boolean isInDispatcher(Call call) {
    return (
      call.argument instanceof TypeCastTree &&
      enclosingMethod(call.path) instanceof ExecutableElement method &&
      ComponentMethods.takesAnyClass(after, method, Verb.INJECT)
    );
  }

  /** The calls of the component's methods, but for those that components make themselves. */
  private Stream<Call> callsOn(Match match) {
    Set<TypeElement> owners = hierarchy.supertypes(offers.declarationOf(match));
    return calls
      .stream()
      .filter(call -> owners.contains(call.method.getEnclosingElement()) && !isInComponent(call.path))
      .filter(
        call -> enclosingMethod(call.path) == null || !owners.contains(enclosingMethod(call.path).getEnclosingElement())
      );
  }

  /** Whether the project's own code calls the component's typed method for the class. */
  boolean isCalledByType(Match match, Verb verb, String className) {
    Set<TypeElement> owners = hierarchy.supertypes(offers.declarationOf(match));
    return typedCalls
      .getOrDefault(verb + className, Set.of())
      .stream()
      .anyMatch(owners::contains);
  }

  /** Finds typed calls that can get an object of the class, but inject only the fields of a superclass. */
  void checkTypedCalls(Match match, String className, List<Graph.Call> takers) {
    TypeElement type = after.declared(className);
    TypeElement component = offers.declarationOf(match);
    if (type == null || component == null) return;
    List<TypeElement> owners = hierarchy.supertypes(component).stream().filter(after::declares).toList();
    List<Call> onComponent = calls
      .stream()
      .filter(call -> owners.contains(call.method.getEnclosingElement()))
      .toList();
    for (Call call : onComponent) {
      if (!losesFields(call, type)) continue;
      String file = after.sourceOf(call.path).path;
      boolean tookItHere = takers
        .stream()
        .anyMatch(
          old ->
            old.classes().contains(className) && oldCalls.hasBecome(old, after, new TreePath(call.path, call.argument))
        );
      boolean hasAnotherWay = onComponent
        .stream()
        .anyMatch(other -> after.sourceOf(other.path).path.equals(file) && serves(other, type));
      if (call.argument.toString().equals("this") ? isInherited(call, type) : tookItHere && !hasAnotherWay) {
        String message =
          "an object of " + type + " gets here, and only the fields of " + call.parameter + " are injected now";
        report.wrongDispatch(after.placeOf(call.path), Names.shorten(message));
      }
    }
  }

  private boolean losesFields(Call call, TypeElement type) {
    if (call.argumentType == null || call.argument instanceof NewClassTree || serves(call, type)) return false;
    if (!hierarchy.isSubtype(type, call.argumentType) || isInComponent(call.path)) return false;
    return hierarchy
      .supertypes(type)
      .stream()
      .filter(each -> !hierarchy.isSubtype(call.parameter, each))
      .flatMap(each -> ElementFilter.fieldsIn(each.getEnclosedElements()).stream())
      .anyMatch(field -> Annotations.has(field, Annotations.INJECT));
  }

  private boolean serves(Call call, TypeElement type) {
    return call.parameter == type || ComponentMethods.takesAnyClass(after, call.method, Verb.INJECT);
  }

  /** A component's own calls are those of its dispatcher, and those that pass an object on to its parent. */
  private boolean isInComponent(TreePath call) {
    Element method = enclosingMethod(call);
    if (method == null) return false;
    Element owner = method.getEnclosingElement();
    return Annotations.has(owner, Annotations.COMPONENT) || Annotations.has(owner, Annotations.SUBCOMPONENT);
  }

  /** Whether the class runs the method that has the call, and has no typed call of its own in its place. */
  private boolean isInherited(Call call, TypeElement type) {
    if (!(enclosingMethod(call.path) instanceof ExecutableElement method)) return true;
    return calls
      .stream()
      .filter(other -> other.argument.toString().equals("this") && serves(other, type))
      .noneMatch(
        other ->
          enclosingMethod(other.path) instanceof ExecutableElement own && after.elements.overrides(own, method, type)
      );
  }

  private Element enclosingMethod(TreePath call) {
    for (TreePath path = call; path != null; path = path.getParentPath()) {
      if (path.getLeaf() instanceof MethodTree) return after.trees.getElement(path);
    }
    return null;
  }
}
