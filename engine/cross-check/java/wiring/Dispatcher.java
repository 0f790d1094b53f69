package crosscheck.wiring;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** A written method of a component that picks a typed one by a class at run time, as injectByClass does. */
final class Dispatcher {

  /** @param target the component's method that javac resolves the branch's call to, or null if it calls none */
  record Branch(TreePath path, ExecutableElement target) {}

  final ExecutableElement method;
  /** By the class that is tested for. */
  final Map<String, Branch> branches = new LinkedHashMap<>();
  /** The component's methods that it calls outside any branch, such as one for a map of providers. */
  final List<ExecutableElement> otherCalls = new ArrayList<>();
  /** Whether it asks another component for the classes that it has no branch for. */
  boolean asksParent;
  private final Program after;

  private Dispatcher(Program after, ExecutableElement method) {
    this.after = after;
    this.method = method;
    read(method);
  }

  /** Null if the component has none for the verb. It is known by its parameter, since users rename methods. */
  static Dispatcher of(Program after, TypeElement component, Verb verb) {
    for (TypeElement owner : new Hierarchy(after).supertypes(component)) {
      if (!after.declares(owner)) continue;
      for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        boolean isWritten =
          !method.getModifiers().contains(Modifier.ABSTRACT) && !method.getModifiers().contains(Modifier.STATIC);
        if (isWritten && takesAnyClass(after, method, verb)) return new Dispatcher(after, method);
      }
    }
    return null;
  }

  static boolean takesAnyClass(Program program, ExecutableElement method, Verb verb) {
    String parameter = verb == Verb.INJECT ? "java.lang.Object" : "java.lang.Class";
    return (
      parameter.equals(String.valueOf(onlyParameter(program, method))) &&
      !method.getSimpleName().contentEquals("equals")
    );
  }

  /** Null unless the method has one parameter, and that is of a class. */
  static TypeElement onlyParameter(Program program, ExecutableElement method) {
    return method.getParameters().size() == 1 ? program.classOf(method.getParameters().get(0).asType()) : null;
  }

  private void read(ExecutableElement written) {
    Program.scan(after.pathOf(written), path -> {
      if (path.getLeaf() instanceof IfTree test) {
        String tested = testedClass(new TreePath(path, test.getCondition()));
        if (tested != null) {
          branches.putIfAbsent(tested, new Branch(path, firstCall(new TreePath(path, test.getThenStatement()))));
        }
      }
      ExecutableElement called = calledMethod(path);
      if (called == null || isInBranch(path)) return;
      String select = ((MethodInvocationTree) path.getLeaf()).getMethodSelect().toString();
      if (!called.getSimpleName().equals(method.getSimpleName())) otherCalls.add(called);
      else if (select.contains("super.")) read(called);
      else asksParent |= select.contains(".");
    });
  }

  private boolean isInBranch(TreePath path) {
    for (; path.getParentPath() != null; path = path.getParentPath()) {
      if (!(path.getParentPath().getLeaf() instanceof IfTree test) || test.getThenStatement() != path.getLeaf()) {
        continue;
      }
      if (testedClass(new TreePath(path.getParentPath(), test.getCondition())) != null) return true;
    }
    return false;
  }

  /** The X of a condition such as type == X.class, or null. */
  private String testedClass(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof ParenthesizedTree inner) return testedClass(new TreePath(path, inner.getExpression()));
    if (!(tree instanceof BinaryTree test) || tree.getKind() != Tree.Kind.EQUAL_TO) return null;
    for (Tree side : List.of(test.getRightOperand(), test.getLeftOperand())) {
      if (side instanceof MemberSelectTree literal && literal.getIdentifier().contentEquals("class")) {
        return String.valueOf(after.trees.getElement(new TreePath(path, literal.getExpression())));
      }
    }
    return null;
  }

  /** Of a chain such as parent().inject(target), that is the last link. */
  private ExecutableElement firstCall(TreePath branch) {
    List<ExecutableElement> calls = new ArrayList<>();
    Program.scan(branch, path -> {
      if (calledMethod(path) != null) calls.add(calledMethod(path));
    });
    return calls.isEmpty() ? null : calls.get(0);
  }

  /** Null unless the tree calls a method that the project declares. */
  private ExecutableElement calledMethod(TreePath path) {
    if (!(path.getLeaf() instanceof MethodInvocationTree call)) return null;
    return after.trees.getElement(new TreePath(path, call.getMethodSelect())) instanceof ExecutableElement called &&
      after.declares(called.getEnclosingElement())
      ? called
      : null;
  }
}
