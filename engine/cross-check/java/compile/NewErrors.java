package crosscheck.compile;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.job.Report;
import crosscheck.job.Report.Assumption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** Without its libraries a tree has many errors. This finds those that only the new tree has, and judges each. */
public final class NewErrors {

  private static final Pattern CONVERSION = Pattern.compile("([\\w.$]+)(?:<.*>)? cannot be converted to ([\\w.$]+)");

  private final Program before;
  private final Program after;
  private final Hierarchy hierarchy;
  private final boolean hasComponents;
  private final Report report;
  private final Set<String> unresolvedBefore = new HashSet<>();
  private final Set<String> usedBefore = new HashSet<>();
  private final Set<String> declaredNames = new HashSet<>();

  /** @param hasComponents whether Dagger 2 generated its classes */
  public NewErrors(Program before, Program after, boolean hasComponents, Report report) {
    this.before = before;
    this.after = after;
    this.hierarchy = new Hierarchy(after);
    this.hasComponents = hasComponents;
    this.report = report;
  }

  public void check() {
    List<CompileError> old = CompileError.allIn(before);
    List<CompileError> added = withoutOld(old, CompileError.allIn(after));
    if (added.isEmpty()) return;
    for (CompileError error : old) if (error.isUnresolved()) unresolvedBefore.add(error.name());
    before.scanAttributed(path -> usedBefore.add(CompileError.nameIn(path.getLeaf())));
    for (Program program : List.of(before, after)) {
      for (TypeElement type : program.declaredTypes()) {
        declaredNames.add(type.getSimpleName().toString());
        for (Element member : type.getEnclosedElements()) declaredNames.add(member.getSimpleName().toString());
      }
    }
    added.forEach(this::judge);
  }

  /** An old error accounts for one new error: first in its own file, and else wherever the code has moved. */
  private static List<CompileError> withoutOld(List<CompileError> old, List<CompileError> now) {
    Map<String, List<String>> filesByKey = new HashMap<>();
    for (CompileError error : old) {
      filesByKey.computeIfAbsent(error.key(), key -> new ArrayList<>()).add(error.place().source().path);
    }
    List<CompileError> left = new ArrayList<>(now);
    left.removeIf(error -> filesByKey.getOrDefault(error.key(), new ArrayList<>()).remove(error.place().source().path));
    left.removeIf(
      error ->
        !filesByKey.getOrDefault(error.key(), List.of()).isEmpty() && filesByKey.get(error.key()).remove(0) != null
    );
    return left;
  }

  private void judge(CompileError error) {
    String name = error.name();
    boolean isGenerated = !error.place().source().isOfProject();
    // Dagger 2 has said why it generated nothing.
    if (!hasComponents && (isGenerated || (error.isUnresolved() && name.startsWith("Dagger")))) return;
    if (restsOnMissingSupertype(error)) return;
    String message = (isGenerated ? "in the generated " + error.place().source().path + ": " : "") + error.message();
    boolean isOwnName = declaredNames.contains(name);
    if (error.isUnresolved() && unresolvedBefore.contains(name) && !isOwnName) return;
    if (!error.isUnresolved() || !mayBeInLibrary(error) || (isOwnName && !unresolvedBefore.contains(name))) {
      report.newCompileError(isGenerated ? after.placeOfOrigin(error.place().source()) : error.place(), message);
    } else if (!isGenerated && !usedBefore.contains(name) && !unresolvedBefore.contains(name)) {
      report.cannotJudge(
        error.place(),
        "only a missing library could have " + name + ", and the old code does not use it"
      );
    }
  }

  private boolean restsOnMissingSupertype(CompileError error) {
    for (Matcher match = CONVERSION.matcher(error.message()); match.find(); ) {
      TypeElement from = after.type(match.group(1));
      TypeElement to = after.type(match.group(2));
      if (from == null || to == null || hierarchy.isSubtype(from, to) || !hierarchy.maybeSubtype(from, to)) continue;
      report.assume(Assumption.SUBTYPE, from + " of " + to);
      return true;
    }
    return false;
  }

  /** Whether javac looked for the name in a class whose members it cannot all see. */
  private boolean mayBeInLibrary(CompileError error) {
    TreePath path = error.path();
    if (path == null) return false;
    if (path.getLeaf() instanceof MemberSelectTree select && !error.code().contains("doesnt.exist")) {
      return isPartlyHidden(new SilencedCalls(after).classOf(new TreePath(path, select.getExpression())));
    }
    boolean isMember =
      error.code().contains(".args") ||
      path.getLeaf() instanceof AnnotationTree ||
      error.message().contains("variable");
    for (; isMember && path != null; path = path.getParentPath()) {
      if (
        path.getLeaf() instanceof ClassTree &&
        after.trees.getElement(path) instanceof TypeElement type &&
        isPartlyHidden(type)
      ) {
        return true;
      }
    }
    return false;
  }

  private boolean isPartlyHidden(TypeElement type) {
    return type != null && hierarchy.isPartlyHidden(type);
  }
}
