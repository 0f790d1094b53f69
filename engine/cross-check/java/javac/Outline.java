package crosscheck.javac;

import com.sun.source.tree.*;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import crosscheck.job.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** The types that a file declares, imports and names, from its syntax alone. */
final class Outline {

  /** What a place demands of the type that is named there. */
  enum Role {
    ANY,
    INTERFACE,
    ANNOTATION,
    THROWABLE,
  }

  record TypeUse(String name, Role role, int arity) {}

  final String packageName;
  /** Single imports, static or not. */
  final List<String> imports = new ArrayList<>();
  /** The packages and classes of which everything is imported. */
  final List<String> wildcards = new ArrayList<>();
  /** The classes that the imports name. */
  final List<String> importedTypes = new ArrayList<>();
  final Set<String> declared = new HashSet<>();
  final Set<String> extendable = new HashSet<>();
  /** Simple names that the file gives a meaning itself: its classes and type parameters. */
  final Set<String> ownNames = new HashSet<>();
  final Set<TypeUse> uses = new HashSet<>();

  Outline(CompilationUnitTree unit) {
    packageName = Objects.toString(unit.getPackageName(), "");
    unit.getImports().forEach(this::addImport);
    for (Tree type : unit.getTypeDecls()) {
      declare(packageName, type);
      new UseScanner().scan(new TreePath(new TreePath(unit), type), null);
    }
  }

  private void addImport(ImportTree tree) {
    String name = tree.getQualifiedIdentifier().toString();
    boolean isWildcard = name.endsWith(".*");
    if (isWildcard) wildcards.add(Names.owner(name));
    else imports.add(name);
    importedTypes.add(isWildcard || tree.isStatic() ? Names.owner(name) : name);
  }

  private void declare(String owner, Tree tree) {
    if (!(tree instanceof ClassTree type)) return;
    String name = Names.join(owner, type.getSimpleName().toString());
    declared.add(name);
    boolean isFinal = type.getModifiers().getFlags().contains(Modifier.FINAL);
    if (type.getKind() == Tree.Kind.CLASS && !isFinal) extendable.add(name);
    for (Tree member : type.getMembers()) declare(name, member);
  }

  private final class UseScanner extends TreePathScanner<Void, Void> {

    @Override
    public Void visitClass(ClassTree tree, Void unused) {
      ownNames.add(tree.getSimpleName().toString());
      return super.visitClass(tree, unused);
    }

    @Override
    public Void visitTypeParameter(TypeParameterTree tree, Void unused) {
      ownNames.add(tree.getName().toString());
      return super.visitTypeParameter(tree, unused);
    }

    @Override
    public Void visitIdentifier(IdentifierTree tree, Void unused) {
      noteUse();
      return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
      noteUse();
      return super.visitMemberSelect(tree, unused);
    }

    private void noteUse() {
      TreePath path = getCurrentPath();
      int arity = 0;
      if (
        path.getParentPath().getLeaf() instanceof ParameterizedTypeTree generic && generic.getType() == path.getLeaf()
      ) {
        // A diamond has no arguments, but shows that there is at least one parameter.
        arity = Math.max(1, generic.getTypeArguments().size());
        path = path.getParentPath();
      }
      Role role = roleAt(path);
      if (role != null) uses.add(new TypeUse(getCurrentPath().getLeaf().toString(), role, arity));
    }
  }

  /** Null where the syntax does not call for a type. */
  private static Role roleAt(TreePath path) {
    Tree use = path.getLeaf();
    Tree parent = path.getParentPath().getLeaf();
    Tree outer = path.getParentPath().getParentPath().getLeaf();
    if (parent instanceof AnnotationTree annotation) {
      return only(annotation.getAnnotationType() == use, Role.ANNOTATION);
    }
    if (parent instanceof ClassTree type) return type.getImplementsClause().contains(use) ? Role.INTERFACE : Role.ANY;
    if (parent instanceof TypeParameterTree type) return type.getBounds().indexOf(use) > 0 ? Role.INTERFACE : Role.ANY;
    if (parent instanceof MethodTree method) {
      return method.getThrows().contains(use) ? Role.THROWABLE : only(method.getReturnType() == use, Role.ANY);
    }
    if (parent instanceof VariableTree variable) {
      return only(variable.getType() == use, outer instanceof CatchTree ? Role.THROWABLE : Role.ANY);
    }
    if (parent instanceof NewClassTree creation) {
      return only(creation.getIdentifier() == use, outer instanceof ThrowTree ? Role.THROWABLE : Role.ANY);
    }
    if (parent instanceof MemberSelectTree select) return only(select.getIdentifier().contentEquals("class"), Role.ANY);
    if (parent instanceof TypeCastTree cast) return only(cast.getType() == use, Role.ANY);
    if (parent instanceof InstanceOfTree test) return only(test.getType() == use, Role.ANY);
    if (parent instanceof NewArrayTree array) return only(array.getType() == use, Role.ANY);
    if (parent instanceof UnionTypeTree) return Role.THROWABLE;
    boolean isPartOfType =
      parent instanceof ParameterizedTypeTree ||
      parent instanceof ArrayTypeTree ||
      parent instanceof WildcardTree ||
      parent instanceof AnnotatedTypeTree;
    return only(isPartOfType, Role.ANY);
  }

  private static Role only(boolean condition, Role role) {
    return condition ? role : null;
  }
}
