package crosscheck.compile;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/**
 * After one argument from a missing library, javac says nothing about the rest of a chain of calls. Building a
 * component is just such a chain, so these calls are resolved here, by name and by the arguments that are known.
 */
record SilencedCalls(Program program) {
  /** @param reported the trees that javac has an error for itself */
  List<CompileError> errors(Set<Tree> reported) {
    List<CompileError> errors = new ArrayList<>();
    program.scanAttributed(path -> {
      if (
        !(path.getLeaf() instanceof MethodInvocationTree call) ||
        !(call.getMethodSelect() instanceof MemberSelectTree select)
      ) {
        return;
      }
      if (reported.contains(call) || reported.contains(select)) return;
      List<ExecutableElement> methods = candidates(path);
      if (methods == null || !methods.isEmpty()) return;
      TreePath selectPath = new TreePath(path, select);
      String message =
        classOf(new TreePath(selectPath, select.getExpression())) +
        " has no method " +
        select.getIdentifier() +
        " for these arguments";
      errors.add(new CompileError(program.placeOf(selectPath), "silenced", message, selectPath));
    });
    return errors;
  }

  /** The methods that a call may be to. Null if too little is known of its receiver. */
  private List<ExecutableElement> candidates(TreePath path) {
    MethodInvocationTree call = (MethodInvocationTree) path.getLeaf();
    TreePath selectPath = new TreePath(path, call.getMethodSelect());
    if (program.trees.getElement(selectPath) instanceof ExecutableElement method) return List.of(method);
    if (!(call.getMethodSelect() instanceof MemberSelectTree select)) return null;
    TypeElement receiver = classOf(new TreePath(selectPath, select.getExpression()));
    if (receiver == null || new Hierarchy(program).isPartlyHidden(receiver)) return null;
    List<TypeElement> arguments = call
      .getArguments()
      .stream()
      .map(each -> classOf(new TreePath(path, each)))
      .toList();
    return ElementFilter.methodsIn(program.elements.getAllMembers(receiver))
      .stream()
      .filter(method -> method.getSimpleName().equals(select.getIdentifier()) && mayTake(method, arguments))
      .toList();
  }

  private boolean mayTake(ExecutableElement method, List<TypeElement> arguments) {
    if (method.isVarArgs()) return true;
    if (method.getParameters().size() != arguments.size()) return false;
    for (int i = 0; i < arguments.size(); i++) {
      TypeElement parameter = program.classOf(method.getParameters().get(i).asType());
      if (
        parameter != null &&
        arguments.get(i) != null &&
        !new Hierarchy(program).maybeSubtype(arguments.get(i), parameter)
      ) {
        return false;
      }
    }
    return true;
  }

  /** The class of an expression, or null if it is unknown. */
  TypeElement classOf(TreePath path) {
    TypeElement known = program.classOf(program.trees.getTypeMirror(path));
    if (known != null) return known;
    if (path.getLeaf() instanceof NewClassTree creation && creation.getClassBody() == null) {
      return classOf(new TreePath(path, creation.getIdentifier()));
    }
    List<ExecutableElement> methods = path.getLeaf() instanceof MethodInvocationTree ? candidates(path) : null;
    if (methods == null || methods.size() != 1) return null;
    // The bound of a type variable would say too little.
    var result = methods.get(0).getReturnType();
    return result.getKind() == TypeKind.DECLARED ? program.classOf(result) : null;
  }
}
