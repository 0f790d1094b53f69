package crosscheck.compile;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Program;
import crosscheck.job.Job;
import crosscheck.job.Report;
import crosscheck.job.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.lang.model.element.TypeElement;

/** A variant is compiled in one piece, so javac misses main code that names a class of the tests. This finds it. */
public record UnitBoundaries(Job job, Program before, Program after, Report report) {
  public void check() {
    // Where the old code crosses a boundary too, the build has a dependency that was not understood.
    Set<List<String>> crossedBefore = new HashSet<>();
    forEachCrossing(before, (use, type) -> crossedBefore.add(units(before, use, type)));
    Set<List<Object>> reported = new HashSet<>();
    forEachCrossing(after, (use, type) -> {
      List<String> units = units(after, use, type);
      if (crossedBefore.contains(units) || !reported.add(List.of(after.sourceOf(use), type))) return;
      report.newCompileError(
        after.placeOf(use),
        type + " is in " + units.get(1) + ", which " + units.get(0) + " cannot see"
      );
    });
  }

  private void forEachCrossing(Program program, BiConsumer<TreePath, TypeElement> action) {
    program.scanAttributed(use -> {
      boolean isName = use.getLeaf() instanceof IdentifierTree || use.getLeaf() instanceof MemberSelectTree;
      Source source = program.sourceOf(use);
      if (!isName || !source.isOfProject()) return;
      if (!(program.trees.getElement(use) instanceof TypeElement type) || !program.declares(type)) return;
      if (
        !job
          .unitsSeen()
          .get(source.unit)
          .contains(units(program, use, type).get(1))
      ) {
        action.accept(use, type);
      }
    });
  }

  private static List<String> units(Program program, TreePath use, TypeElement type) {
    return List.of(program.sourceOf(use).unit, program.sourceOf(program.pathOf(type)).unit);
  }
}
