package crosscheck.compile;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Program;
import crosscheck.job.Names;
import crosscheck.job.Place;
import crosscheck.job.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** @param path the tree that javac marks, or null if it marks none */
record CompileError(Place place, String code, String message, TreePath path) {
  private record Span(Object source, long start, long end) {}

  /** The errors in the files whose bodies were resolved. */
  static List<CompileError> allIn(Program program) {
    Map<Span, TreePath> marked = new HashMap<>();
    for (var error : program.errors()) {
      marked.put(new Span(error.getSource(), error.getStartPosition(), error.getEndPosition()), null);
    }
    program.scanAttributed(path ->
      marked.replace(new Span(program.sourceOf(path), program.startOf(path), program.endOf(path)), path)
    );

    List<CompileError> errors = new ArrayList<>();
    for (var error : program.errors()) {
      if (!(error.getSource() instanceof Source source) || !program.isAttributed(source)) continue;
      TreePath path = marked.get(new Span(source, error.getStartPosition(), error.getEndPosition()));
      Place place = new Place(source, (int) Math.max(0, error.getPosition()));
      errors.add(new CompileError(place, error.getCode(), error.getMessage(Locale.ROOT), path));
    }
    Set<Tree> reported = new HashSet<>();
    for (TreePath path : marked.values()) if (path != null) reported.add(path.getLeaf());
    errors.addAll(new SilencedCalls(program).errors(reported));
    return errors;
  }

  /** Equal for the same error before and after. javac numbers captures and anonymous classes, and edits shift those. */
  String key() {
    return code + " " + name() + " " + message.replaceAll("[#$]\\d+", "");
  }

  /** Whether javac looked for a name, and found nothing. */
  boolean isUnresolved() {
    return code.contains("cant.resolve") || code.contains("doesnt.exist") || code.contains("does.not.override");
  }

  /** The name that the error is about, or nothing. */
  String name() {
    Tree tree = path == null ? null : path.getLeaf();
    // javac takes an unknown a in a.b.c for a package.
    if (tree != null && code.contains("doesnt.exist")) return Names.first(tree.toString());
    if (tree instanceof AnnotationTree && path.getParentPath().getParentPath().getLeaf() instanceof MethodTree method) {
      return method.getName().toString();
    }
    return nameIn(tree);
  }

  static String nameIn(Tree tree) {
    if (tree instanceof MemberSelectTree select) return select.getIdentifier().toString();
    if (tree instanceof MemberReferenceTree reference) return reference.getName().toString();
    return tree instanceof IdentifierTree name ? name.getName().toString() : "";
  }
}
