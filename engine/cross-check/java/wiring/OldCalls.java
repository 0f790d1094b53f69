package crosscheck.wiring;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.job.Graph;
import crosscheck.job.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/** The calls of inject and get in the old tree, with the static types that javac finds for their arguments. */
final class OldCalls {

  /**
   * @param name the position of the method's name
   * @param type the argument's class, or for get the X of a Class of X. Null if it is unknown.
   * @param isExact whether it cannot be a subclass, as for a class literal or a new object
   * @param argument null for a method reference
   */
  private record Call(Verb verb, Place name, TypeElement type, boolean isExact, TreePath argument) {}

  private final Program before;
  private final Hierarchy hierarchy;
  private final Map<Place, Call> calls = new HashMap<>();

  OldCalls(Program before) {
    this.before = before;
    this.hierarchy = new Hierarchy(before);
    before.scanAttributed(path -> {
      if (path.getLeaf() instanceof MemberReferenceTree reference) {
        add(path, reference.getName(), reference.getQualifierExpression(), null);
      } else if (
        path.getLeaf() instanceof MethodInvocationTree call &&
        call.getArguments().size() == 1 &&
        call.getMethodSelect() instanceof MemberSelectTree select
      ) {
        add(new TreePath(path, select), select.getIdentifier(), select.getExpression(), call.getArguments().get(0));
      }
    });
  }

  private void add(TreePath select, CharSequence name, Tree receiver, Tree argument) {
    Verb verb = "inject".contentEquals(name) ? Verb.INJECT : "get".contentEquals(name) ? Verb.GET : null;
    if (verb == null) return;
    // A receiver that comes from a missing library may be a graph.
    TypeElement receiverClass = before.classOf(before.trees.getTypeMirror(new TreePath(select, receiver)));
    if (receiverClass != null && !receiverClass.toString().equals("dagger.ObjectGraph")) return;
    TypeMirror type = argument == null ? null : before.trees.getTypeMirror(new TreePath(select, argument));
    boolean isClass = String.valueOf(before.classOf(type)).equals("java.lang.Class");
    if (verb == Verb.GET && !isClass && receiverClass == null) return;
    boolean isExact = verb == Verb.GET ? String.valueOf(argument).endsWith(".class") : argument instanceof NewClassTree;
    Place place = new Place(before.sourceOf(select), before.endOf(select) - name.length());
    calls.put(
      place,
      new Call(
        verb,
        place,
        before.classOf(verb == Verb.GET ? classArgument(type) : type),
        isExact,
        argument == null ? null : new TreePath(select, argument)
      )
    );
  }

  private static TypeMirror classArgument(TypeMirror type) {
    if (!(type instanceof DeclaredType declared) || declared.getTypeArguments().size() != 1) return null;
    TypeMirror argument = declared.getTypeArguments().get(0);
    return argument instanceof WildcardType wildcard ? wildcard.getExtendsBound() : argument;
  }

  /** False only where the static types rule out every call, on whichever graph. */
  boolean anyMayTake(Verb verb, String className) {
    TypeElement type = before.type(className);
    return calls
      .values()
      .stream()
      .anyMatch(call -> call.verb == verb && mayTake(call, type));
  }

  private boolean mayTake(Call call, TypeElement type) {
    if (call.type == null || type == null) return true;
    // A missing class may be a generated subclass of anything.
    return call.isExact ? call.type == type : before.isStandIn(type) || hierarchy.maybeSubtype(type, call.type);
  }

  /** Whether the argument's static type is a proper supertype of the class, so that the call needs a dispatch. */
  boolean takesAsSubclass(Graph.Call named, String className) {
    Call call = calls.get(named.place());
    TypeElement type = before.type(className);
    return (
      call != null &&
      type != null &&
      call.type != null &&
      !call.isExact &&
      call.type != type &&
      hierarchy.isSubtype(type, call.type)
    );
  }

  /** Whether the argument is written as just this class, so that a typed method can serve the call. */
  boolean names(Graph.Call named, String className) {
    Call call = calls.get(named.place());
    return call != null && className.equals(String.valueOf(call.type));
  }

  boolean injectsItself(Graph.Call named) {
    Call call = calls.get(named.place());
    return call != null && call.argument != null && call.argument.getLeaf().toString().equals("this");
  }

  /** Whether the call has become the one that has this argument in the new tree. */
  boolean hasBecome(Graph.Call named, Program after, TreePath argument) {
    Call call = calls.get(named.place());
    return call != null && call.argument != null && describe(before, call.argument).equals(describe(after, argument));
  }

  /** What the migration leaves as it is: the file, the name of the method around the argument, and its text. */
  private static List<String> describe(Program program, TreePath argument) {
    String method = "";
    for (Tree tree : argument)
      if (method.isEmpty() && tree instanceof MethodTree around) method = around.getName().toString();
    return List.of(program.sourceOf(argument).path, method, argument.getLeaf().toString());
  }
}
