package crosscheck;

import crosscheck.compile.AffectedFiles;
import crosscheck.compile.NewErrors;
import crosscheck.compile.UnitBoundaries;
import crosscheck.javac.ClassPaths;
import crosscheck.javac.Javac;
import crosscheck.javac.Outlines;
import crosscheck.javac.Program;
import crosscheck.javac.StandIns;
import crosscheck.job.CannotJudge;
import crosscheck.job.Job;
import crosscheck.job.Report;
import crosscheck.job.Source;
import crosscheck.skeleton.Dagger1Skeleton;
import crosscheck.skeleton.Dagger2Skeleton;
import crosscheck.skeleton.LibraryGuesses;
import crosscheck.wiring.Dagger1;
import crosscheck.wiring.Dagger2;
import crosscheck.wiring.WiringCheck;
import java.util.List;
import java.util.Set;

/** The steps of the cross-check for one build variant, in order. */
record VariantCheck(
  Job job,
  Job.Variant variant,
  Outlines outlines,
  ClassPaths classPaths,
  Report report
) implements Runnable {
  @Override
  public void run() {
    try {
      check();
    } catch (CannotJudge reason) {
      report.cannotJudge(reason.place(), reason.getMessage());
    } catch (RuntimeException | Error error) {
      error.printStackTrace();
      report.cannotJudge(null, "the check itself failed with " + error);
    }
  }

  private void check() {
    report.progress("Reading both trees");
    int level = outlines.javaLevel(variant);
    Javac withDagger1 = new Javac(level, classPaths.dagger1());
    Javac withDagger2 = new Javac(level, classPaths.dagger2());
    StandIns standIns = new StandIns(outlines, variant, withDagger1);
    Program before = new Program(withDagger1, variant.before(), standIns, List.of());
    Program declared = new Program(withDagger2, variant.after(), standIns, List.of());
    LibraryGuesses guesses = new LibraryGuesses(before, variant.graphs(), job.libraryClasses(), report);

    report.progress("Running Dagger 2");
    Dagger2 dagger2 = new Dagger2(
      new Dagger2Skeleton(declared, guesses, job.unitsWithoutDagger()),
      withDagger2,
      report
    );

    report.progress("Compiling what changed");
    List<Source> generated = dagger2.generatedSources();
    Program after = new Program(withDagger2, variant.after(), standIns, generated);
    Set<String> affected = new AffectedFiles(before, declared).paths();
    before.attribute(affected);
    after.attribute(affected);
    new NewErrors(before, after, dagger2.hasAccepted(), report).check();
    new UnitBoundaries(job, before, after, report).check();
    if (!dagger2.hasAccepted() || variant.graphs().isEmpty()) return;

    report.progress("Running Dagger 1");
    Dagger1Skeleton skeleton = new Dagger1Skeleton(before, guesses, variant.graphs());
    Dagger1 dagger1 = new Dagger1(skeleton, withDagger1, classPaths);

    report.progress("Comparing");
    new WiringCheck(before, after, dagger1, dagger2, report).compare(variant.graphs());
  }
}
