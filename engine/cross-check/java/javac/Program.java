package crosscheck.javac;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import com.sun.tools.javac.tree.JCTree;
import crosscheck.job.Names;
import crosscheck.job.Place;
import crosscheck.job.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** One tree with its stand-ins, as javac sees it. Declarations are resolved at once, and bodies only on request. */
public final class Program {

  public final List<Source> sources;
  public final StandIns standIns;
  public final Trees trees;
  public final Elements elements;
  public final Types types;
  /** What Hierarchy has worked out. */
  final Map<TypeElement, Set<TypeElement>> supertypes = new HashMap<>();
  private final Javac.Run run;
  private final Map<CompilationUnitTree, Source> sourceOfUnit = new LinkedHashMap<>();
  private final Map<String, TypeElement> typesByName = new LinkedHashMap<>();
  private final Map<Element, TreePath> declarations = new HashMap<>();
  /** javac would search the whole file each time. */
  private final Map<Element, TreePath> otherPaths = new HashMap<>();
  private final Map<Source, CompilationUnitTree> attributed = new LinkedHashMap<>();

  public Program(Javac javac, List<Source> sources, StandIns standIns, List<Source> generated) {
    this.sources = sources;
    this.standIns = standIns;
    List<Source> all = new ArrayList<>(sources);
    all.addAll(generated);
    all.addAll(standIns.sources());
    run = javac.prepare(all, List.of());
    for (CompilationUnitTree unit : run.task().parse()) sourceOfUnit.put(unit, all.get(sourceOfUnit.size()));
    trees = Trees.instance(run.task());
    elements = run.task().getElements();
    types = run.task().getTypes();
    // The first lookup makes javac resolve all declarations.
    elements.getTypeElement("java.lang.Object");
    sourceOfUnit.forEach((unit, source) -> {
      if (source.isOfProject()) for (Tree type : unit.getTypeDecls()) index(new TreePath(new TreePath(unit), type));
    });
  }

  private void index(TreePath path) {
    if (!(path.getLeaf() instanceof ClassTree tree) || !(trees.getElement(path) instanceof TypeElement type)) return;
    if (typesByName.putIfAbsent(type.getQualifiedName().toString(), type) != null) return;
    declarations.put(type, path);
    for (Tree member : tree.getMembers()) index(new TreePath(path, member));
  }

  /** Resolves the bodies in these files of the project, and in the components that Dagger 2 generated. */
  public void attribute(Set<String> paths) {
    List<Element> classes = new ArrayList<>();
    sourceOfUnit.forEach((unit, source) -> {
      boolean isWanted = source.isOfProject() ? paths.contains(source.path) : source.path.matches("(.*/)?Dagger[^/]*");
      if (!isWanted) return;
      attributed.put(source, unit);
      for (Tree type : unit.getTypeDecls()) {
        if (trees.getElement(new TreePath(new TreePath(unit), type)) instanceof TypeElement element) {
          classes.add(element);
        }
      }
    });
    run.task().analyze(classes);
  }

  public boolean isAttributed(Source source) {
    return attributed.containsKey(source);
  }

  /** Visits every tree whose types are resolved. */
  public void scanAttributed(Consumer<TreePath> visitor) {
    for (CompilationUnitTree unit : attributed.values()) scan(new TreePath(unit), visitor);
  }

  /** Visits all trees below a path. */
  public static void scan(TreePath root, Consumer<TreePath> visitor) {
    new TreePathScanner<Void, Void>() {
      @Override
      public Void scan(Tree tree, Void unused) {
        if (tree != null) visitor.accept(new TreePath(getCurrentPath(), tree));
        return super.scan(tree, unused);
      }
    }.scan(root, null);
  }

  public List<Diagnostic<? extends JavaFileObject>> errors() {
    return run.errors();
  }

  /** The project's own named types, nested ones included. */
  public Collection<TypeElement> declaredTypes() {
    return typesByName.values();
  }

  /** Null unless the project declares it. */
  public TypeElement declared(String name) {
    return typesByName.get(name);
  }

  public boolean declares(Element type) {
    return declarations.containsKey(type);
  }

  /** A type of the project, the JDK or a stand-in, or null. */
  public TypeElement type(String name) {
    return typesByName.containsKey(name) ? typesByName.get(name) : elements.getTypeElement(name);
  }

  /** Null for anything but a resolved class or interface. A type variable gives its bound. */
  public TypeElement classOf(TypeMirror type) {
    if (type == null || (type.getKind() != TypeKind.DECLARED && type.getKind() != TypeKind.TYPEVAR)) return null;
    TypeMirror erased = types.erasure(type);
    return erased.getKind() == TypeKind.DECLARED ? (TypeElement) ((DeclaredType) erased).asElement() : null;
  }

  public boolean isStandIn(TypeElement type) {
    return standIns.get(type.getQualifiedName().toString()) != null;
  }

  /** Null for an element that no source declares. */
  public TreePath pathOf(Element element) {
    return declarations.containsKey(element)
      ? declarations.get(element)
      : otherPaths.computeIfAbsent(element, trees::getPath);
  }

  public Source sourceOf(TreePath path) {
    return sourceOfUnit.get(path.getCompilationUnit());
  }

  /** Null for null, and for an element that no source declares. */
  public Place placeOf(Element element) {
    TreePath path = element == null ? null : pathOf(element);
    return path == null ? null : placeOf(path);
  }

  /** The class that Dagger generated a file for, such as Foo for DaggerFoo or Foo_Factory. Null if there is none. */
  public Place placeOfOrigin(JavaFileObject generated) {
    String file = generated.getName().replaceAll("^/|\\.java$", "").replace('/', '.');
    String name = Names.join(Names.owner(file), Names.last(file).replaceFirst("^Dagger", "").replace('_', '.'));
    while (!name.isEmpty() && declared(name) == null) name = Names.owner(name);
    return placeOf(declared(name));
  }

  /** Where javac would point: at the name of a declaration, or the parenthesis of a call. */
  public Place placeOf(TreePath path) {
    return new Place(sourceOf(path), Math.max(0, ((JCTree) path.getLeaf()).getPreferredPosition()));
  }

  public int startOf(TreePath path) {
    return (int) trees.getSourcePositions().getStartPosition(path.getCompilationUnit(), path.getLeaf());
  }

  public int endOf(TreePath path) {
    return (int) trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), path.getLeaf());
  }
}
