package crosscheck.wiring;

import static crosscheck.wiring.Values.UNKNOWN;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import crosscheck.javac.Program;
import crosscheck.job.CannotJudge;
import crosscheck.wiring.Values.ClassValue;
import crosscheck.wiring.Values.Instance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/**
 * Reads the code that stands between a call and Dagger 2's bindings: dispatch by class, and the search among ancestors.
 * It follows the statements with stand-ins for the objects, so nothing runs. It throws CannotJudge where the way on
 * depends on anything else.
 */
final class Evaluator {

  /** The code throws. */
  static final class Thrown extends RuntimeException {

    private static final long serialVersionUID = 1;

    Thrown() {
      super(null, null, false, false);
    }
  }

  /** What the calls in the code do. */
  interface Calls {
    /** @param isVirtual false for a call through super */
    Object call(TreePath call, Object receiver, ExecutableElement method, List<Object> arguments, boolean isVirtual);

    Object create(ExecutableElement constructor, Supplier<List<Object>> arguments);

    /** A Boolean, or UNKNOWN. */
    Object isInstance(Object value, String className);
  }

  /** Ends a loop or a recursion that an edit has made endless. */
  private static final int MOST_STEPS = 200_000;

  private final Program after;
  private final Calls calls;
  private int steps;

  Evaluator(Program after, Calls calls) {
    this.after = after;
    this.calls = calls;
  }

  /** An argument that is a Supplier is asked each time that the code reads it. */
  Object run(ExecutableElement method, Object self, List<?> arguments) {
    TreePath path = after.pathOf(method);
    boolean isReadable = path != null && after.isAttributed(after.sourceOf(path)) && !method.isVarArgs();
    if (!isReadable || !(path.getLeaf() instanceof MethodTree tree) || tree.getBody() == null) return UNKNOWN;
    Frame frame = new Frame(self);
    for (int i = 0; i < arguments.size(); i++) frame.variables.put(method.getParameters().get(i), arguments.get(i));
    frame.returns(path, tree.getBody());
    return frame.result;
  }

  private final class Frame {

    final Map<Element, Object> variables = new HashMap<>();
    final Object self;
    Object result = UNKNOWN;

    Frame(Object self) {
      this.self = self;
    }

    /** Follows a statement, and tells whether it has left the method. */
    boolean returns(TreePath outer, StatementTree tree) {
      if (tree == null) return false;
      TreePath path = new TreePath(outer, tree);
      if (++steps > MOST_STEPS) throw new CannotJudge(after.placeOf(path), "this code does not seem to end");
      if (tree instanceof BlockTree block) return anyReturns(path, block.getStatements());
      if (tree instanceof IfTree test) {
        return returns(path, holds(path, test.getCondition()) ? test.getThenStatement() : test.getElseStatement());
      }
      if (tree instanceof ForLoopTree loop) {
        anyReturns(path, loop.getInitializer());
        while (loop.getCondition() == null || holds(path, loop.getCondition())) {
          if (returns(path, loop.getStatement())) return true;
          anyReturns(path, loop.getUpdate());
        }
      } else if (tree instanceof ReturnTree exit) result = value(path, exit.getExpression());
      else if (tree instanceof VariableTree local) {
        variables.put(after.trees.getElement(path), value(path, local.getInitializer()));
      } else if (tree instanceof ExpressionStatementTree plain) value(path, plain.getExpression());
      else if (tree instanceof ThrowTree) throw new Thrown();
      else if (!(tree instanceof EmptyStatementTree)) throw unreadable(path);
      return tree instanceof ReturnTree;
    }

    private boolean anyReturns(TreePath outer, List<? extends StatementTree> statements) {
      for (StatementTree statement : statements) if (returns(outer, statement)) return true;
      return false;
    }

    private boolean holds(TreePath outer, ExpressionTree condition) {
      if (value(outer, condition) instanceof Boolean answer) return answer;
      throw unreadable(new TreePath(outer, condition));
    }

    private Object value(TreePath outer, ExpressionTree tree) {
      if (tree == null) return UNKNOWN;
      TreePath path = new TreePath(outer, tree);
      if (tree instanceof ParenthesizedTree inner) return value(path, inner.getExpression());
      if (tree instanceof TypeCastTree cast) return value(path, cast.getExpression());
      if (tree instanceof LiteralTree literal) {
        return literal.getValue() == null || literal.getValue() instanceof Boolean ? literal.getValue() : UNKNOWN;
      }
      if (tree instanceof IdentifierTree || tree instanceof MemberSelectTree) return named(path);
      if (tree instanceof AssignmentTree assignment) {
        TreePath target = new TreePath(path, assignment.getVariable());
        Object value = value(path, assignment.getExpression());
        variablesOf(target).put(after.trees.getElement(target), value);
        return value;
      }
      if (tree instanceof ConditionalExpressionTree choice) {
        return value(
          path,
          holds(path, choice.getCondition()) ? choice.getTrueExpression() : choice.getFalseExpression()
        );
      }
      if (tree instanceof InstanceOfTree test && test.getPattern() == null) {
        return calls.isInstance(value(path, test.getExpression()), className(new TreePath(path, test.getType())));
      }
      if (tree instanceof BinaryTree binary) return binary(path, binary);
      if (tree instanceof UnaryTree unary && tree.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
        return !holds(path, unary.getExpression());
      }
      if (tree instanceof MethodInvocationTree call) return call(path, call);
      if (tree instanceof NewClassTree creation && after.trees.getElement(path) instanceof ExecutableElement made) {
        return calls.create(made, () -> values(path, creation.getArguments()));
      }
      return UNKNOWN;
    }

    private List<Object> values(TreePath outer, List<? extends ExpressionTree> trees) {
      List<Object> values = new ArrayList<>();
      for (ExpressionTree tree : trees) values.add(value(outer, tree));
      return values;
    }

    private Object named(TreePath path) {
      String name = lastName(path.getLeaf());
      if (name.equals("this") || name.equals("super")) return self;
      if (name.equals("class")) {
        return new ClassValue(className(new TreePath(path, ((MemberSelectTree) path.getLeaf()).getExpression())));
      }
      Object value = variablesOf(path).getOrDefault(after.trees.getElement(path), UNKNOWN);
      return value instanceof Supplier<?> later ? later.get() : value;
    }

    /** Where the variable that a tree names is kept. What goes into a field of any other object is forgotten. */
    private Map<Element, Object> variablesOf(TreePath path) {
      Element variable = after.trees.getElement(path);
      if (variable != null && variable.getKind() != ElementKind.FIELD) return variables;
      return receiverOf(path) instanceof Instance owner ? owner.fields : new HashMap<>();
    }

    private Object receiverOf(TreePath name) {
      return name.getLeaf() instanceof MemberSelectTree select ? value(name, select.getExpression()) : self;
    }

    private Object binary(TreePath path, BinaryTree tree) {
      ExpressionTree left = tree.getLeftOperand();
      ExpressionTree right = tree.getRightOperand();
      return switch (tree.getKind()) {
        case CONDITIONAL_AND -> holds(path, left) && holds(path, right);
        case CONDITIONAL_OR -> holds(path, left) || holds(path, right);
        case EQUAL_TO, NOT_EQUAL_TO -> {
          List<Object> sides = values(path, List.of(left, right));
          boolean isEqual = Objects.equals(sides.get(0), sides.get(1));
          yield sides.contains(UNKNOWN) ? UNKNOWN : isEqual == (tree.getKind() == Tree.Kind.EQUAL_TO);
        }
        default -> UNKNOWN;
      };
    }

    private Object call(TreePath path, MethodInvocationTree tree) {
      TreePath name = new TreePath(path, tree.getMethodSelect());
      if (!(after.trees.getElement(name) instanceof ExecutableElement method)) return UNKNOWN;
      Object receiver = receiverOf(name);
      if (receiver == null) throw new Thrown();
      boolean isSuper =
        name.getLeaf() instanceof MemberSelectTree select && lastName(select.getExpression()).equals("super");
      return calls.call(path, receiver, method, values(path, tree.getArguments()), !isSuper);
    }
  }

  private static String lastName(Tree tree) {
    if (tree instanceof MemberSelectTree select) return select.getIdentifier().toString();
    return tree instanceof IdentifierTree name ? name.getName().toString() : "";
  }

  private String className(TreePath type) {
    return String.valueOf(after.trees.getElement(type));
  }

  private CannotJudge unreadable(TreePath path) {
    return new CannotJudge(after.placeOf(path), "which binding is used depends on this code, which cannot be followed");
  }
}
