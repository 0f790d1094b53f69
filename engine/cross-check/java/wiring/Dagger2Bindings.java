package crosscheck.wiring;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import crosscheck.job.CannotJudge;
import crosscheck.wiring.Binding.Kind;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.BindingKind;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Reads the bindings that Dagger 2 resolved. It looks through what only passes an object on. */
record Dagger2Bindings(Program after, Providers providers, ComponentMethods methods) {
  /** What a request in a component gets. */
  Binding of(Match match, DependencyEdge edge) {
    Binding binding = of(match, target(match, edge));
    return switch (edge.dependencyRequest().kind()) {
      case LAZY -> Binding.wrapping(Kind.LAZY, binding);
      case PROVIDER -> Binding.wrapping(Kind.PROVIDER, binding);
      case PROVIDER_OF_LAZY -> Binding.wrapping(Kind.PROVIDER, Binding.wrapping(Kind.LAZY, binding));
      default -> binding;
    };
  }

  private static dagger.model.Binding target(Match match, DependencyEdge edge) {
    return match.component.edges().target(edge);
  }

  Binding of(Match asker, dagger.model.Binding resolved) {
    Match owner = asker;
    while (!owner.component.path().equals(resolved.componentPath())) owner = owner.parent;
    if (owner.bindings.containsKey(resolved)) return owner.bindings.get(resolved);
    DependencyEdge inParent =
      resolved.kind() == BindingKind.COMPONENT_PROVISION ? entryPointFor(owner.parent, resolved) : null;
    if (inParent != null) return of(owner.parent, inParent);
    ExecutableElement method = providerOf(resolved);
    List<DependencyEdge> edges = owner.component.edges().from(resolved);
    if (isAlias(resolved, method)) return of(owner, edges.get(0));
    if (method != null && isLookup(owner, method, edges)) return lookUp(owner, resolved, method, edges);

    Binding binding = new Binding(kindOf(resolved, method));
    owner.bindings.put(resolved, binding);
    binding.method = method;
    binding.type = resolved.key().type().toString();
    if (resolved.kind() == BindingKind.MEMBERS_INJECTOR) binding.type = binding.type.replaceAll("^[^<]*<|>$", "");
    if (binding.kind == Kind.MEMBERS || binding.kind == Kind.CONSTRUCTOR) binding.type = binding.type.replaceAll(
      "<.*",
      ""
    );
    binding.sharedIn = lifetimeOf(owner, resolved);
    if (resolved.requiresModuleInstance()) binding.moduleIn = owner.lifetime();
    if (binding.kind == Kind.OTHER) binding.value = valueOf(owner, resolved, edges);
    else for (DependencyEdge edge : edges) add(binding, edge, of(owner, edge));
    return binding;
  }

  /** The migration's own providers in a chain give what they find among the ancestors, or else build it. */
  private boolean isLookup(Match owner, ExecutableElement method, List<DependencyEdge> edges) {
    boolean takesAncestors = edges
      .stream()
      .anyMatch(edge -> target(owner, edge).kind() == BindingKind.COMPONENT_DEPENDENCY);
    boolean isAdded = Annotations.has(method, Annotations.PROVIDES) && providers.isNew(method);
    return owner.graph.isChained() && (takesAncestors || isAdded);
  }

  private Binding lookUp(
    Match owner,
    dagger.model.Binding resolved,
    ExecutableElement method,
    List<DependencyEdge> edges
  ) {
    String lifetime = lifetimeOf(owner, resolved);
    Walk walk = new Walk(this, built -> {
      // What the object needs may lead back to it.
      built.sharedIn = lifetime;
      owner.bindings.put(resolved, built);
    });
    List<Supplier<Object>> arguments = edges
      .stream()
      .<Supplier<Object>>map(edge -> () -> Walk.valueOf(of(owner, edge)))
      .toList();
    Binding found = new Binding(Kind.FAILURE);
    found.type = resolved.key().type().toString();
    try {
      if (!(walk.run(method, Values.UNKNOWN, arguments) instanceof Binding given)) {
        throw new CannotJudge(after.placeOf(method), "what " + method.getSimpleName() + "() gives cannot be followed");
      }
      found = lifetime == null ? given : given.keptIn(lifetime);
    } catch (Evaluator.Thrown thrown) {
      // The failure stands.
    }
    owner.bindings.put(resolved, found);
    return found;
  }

  /** Null for a binding without a scope. Reusable lets Dagger keep an object, but promises nothing. */
  private static String lifetimeOf(Match owner, dagger.model.Binding resolved) {
    return resolved
      .scope()
      .map(scope -> scope.isReusable() ? "cache of @Reusable" : owner.lifetime())
      .orElse(null);
  }

  /** Null for a binding that written code can do nothing with. */
  private Object valueOf(Match owner, dagger.model.Binding resolved, List<DependencyEdge> edges) {
    return switch (resolved.kind()) {
      case COMPONENT -> owner;
      case COMPONENT_DEPENDENCY -> owner.graph.isChained() ? ancestorsOf(owner) : owner.parent;
      case MULTIBOUND_MAP -> {
        Map<String, Supplier<Binding>> providers = new HashMap<>();
        for (DependencyEdge edge : edges) {
          Element method = target(owner, edge).bindingElement().orElseThrow();
          for (TypeElement key : Annotations.classes(method, "dagger.multibindings.ClassKey", "value")) {
            providers.put(key.toString(), () -> of(owner, target(owner, edge)));
          }
        }
        yield new Values.ClassMap(providers);
      }
      default -> null;
    };
  }

  private Values.Instance ancestorsOf(Match match) {
    Values.Instance ancestors = new Values.Instance();
    new Walk(this, built -> {}).run(match.component.ancestorsConstructor(after), ancestors, List.of(match.parent));
    return ancestors;
  }

  /** The parent's method behind one of a component dependency. Null if it is written by hand. */
  private static DependencyEdge entryPointFor(Match parent, dagger.model.Binding provision) {
    String name = provision.bindingElement().orElseThrow().getSimpleName().toString();
    return parent.component
      .entryPoints()
      .stream()
      .filter(
        edge ->
          requester(edge).getSimpleName().contentEquals(name) &&
          ((ExecutableElement) requester(edge)).getParameters().isEmpty()
      )
      .findFirst()
      .orElse(null);
  }

  static Element requester(DependencyEdge edge) {
    return edge.dependencyRequest().requestElement().orElseThrow();
  }

  /** A method that the migration added, and that only gives an object a second key. */
  private boolean isAlias(dagger.model.Binding resolved, ExecutableElement method) {
    if (method == null || !providers.isNew(method) || resolved.scope().isPresent()) return false;
    if (Annotations.has(method, Annotations.BINDS)) return true;
    return (
      method.getParameters().size() == 1 &&
      after.pathOf(method).getLeaf() instanceof MethodTree tree &&
      tree.getBody() != null &&
      tree.getBody().getStatements().get(0) instanceof ReturnTree exit &&
      method.getParameters().get(0).getSimpleName().contentEquals(exit.getExpression().toString())
    );
  }

  private static Kind kindOf(dagger.model.Binding resolved, ExecutableElement method) {
    return switch (resolved.kind()) {
      case PROVISION, DELEGATE -> method == null ? Kind.OTHER : Kind.PROVIDES;
      case INJECTION -> resolved.key().type().toString().startsWith("dagger.") ? Kind.OTHER : Kind.CONSTRUCTOR;
      case MEMBERS_INJECTION, MEMBERS_INJECTOR -> Kind.MEMBERS;
      case MULTIBOUND_SET -> Kind.SET;
      case BOUND_INSTANCE -> Kind.INSTANCE;
      default -> Kind.OTHER;
    };
  }

  private ExecutableElement providerOf(dagger.model.Binding resolved) {
    boolean isProvided = resolved.kind() == BindingKind.PROVISION || resolved.kind() == BindingKind.DELEGATE;
    return isProvided ? inRealTree((ExecutableElement) resolved.bindingElement().orElseThrow()) : null;
  }

  private void add(Binding binding, DependencyEdge edge, Binding needed) {
    if (binding.kind == Kind.SET) {
      if (needed.kind == Kind.SET) binding.contributions.addAll(needed.contributions);
      else binding.contributions.add(needed);
      return;
    }
    Element site = requester(edge);
    Element owner = site.getEnclosingElement();
    if (site.getKind() == ElementKind.FIELD) binding.fields.put(owner + "." + site.getSimpleName(), needed);
    else if (binding.kind == Kind.PROVIDES || owner.getKind() == ElementKind.CONSTRUCTOR) binding.arguments.add(needed);
    else binding.fields.put(fieldSetBy((ExecutableElement) owner, site), needed);
  }

  /** Static fields are set by injected methods. A parameter that goes to no field is named after its method. */
  private String fieldSetBy(ExecutableElement setter, Element parameter) {
    ExecutableElement method = inRealTree(setter);
    TreePath path = after.pathOf(method);
    for (StatementTree statement : ((MethodTree) path.getLeaf()).getBody().getStatements()) {
      if (
        !(statement instanceof ExpressionStatementTree plain) ||
        !(plain.getExpression() instanceof AssignmentTree assignment)
      ) {
        continue;
      }
      Element field = after.trees.getElement(new TreePath(path, assignment.getVariable()));
      boolean takesParameter = parameter.getSimpleName().contentEquals(assignment.getExpression().toString());
      if (takesParameter && field != null && field.getKind() == ElementKind.FIELD) {
        return field.getEnclosingElement() + "." + field;
      }
    }
    return method.getEnclosingElement() + "." + method.getSimpleName() + "(" + parameter + ")";
  }

  /** The method of the project for one of the skeleton. Null for one that is generated or Dagger's own. */
  private ExecutableElement inRealTree(ExecutableElement method) {
    TypeElement owner = after.declared(method.getEnclosingElement().toString());
    if (owner == null) return null;
    return ElementFilter.methodsIn(owner.getEnclosedElements())
      .stream()
      .filter(each -> each.getSimpleName().contentEquals(method.getSimpleName()))
      .filter(each -> each.getParameters().toString().equals(method.getParameters().toString()))
      .max(
        Comparator.comparing(each -> each.getAnnotationMirrors().toString().matches(".*@(dagger|javax\\.inject)\\..*"))
      )
      .orElse(null);
  }
}
