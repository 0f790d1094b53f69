package crosscheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosscheck.javac.ClassPaths;
import crosscheck.javac.Outlines;
import crosscheck.job.Job;
import crosscheck.job.JobReader;
import crosscheck.job.Report;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Reads jobs from standard input and answers each on standard output. Nothing is written to disk. One JVM takes any
 * number of jobs in turn, since a warm javac is several times as fast as a cold one.
 */
public final class Main {

  /** javac recurses once for each operand of a long concatenation. */
  private static final long STACK_BYTES = 256L << 20;

  /** Each holds three trees in memory, so there are few. */
  private static final ExecutorService WORKERS = Executors.newFixedThreadPool(
    Math.min(2, Runtime.getRuntime().availableProcessors()),
    work -> new Thread(null, work, "check", STACK_BYTES)
  );

  private Main() {}

  public static void main(String[] args) throws IOException {
    PrintStream answers = new PrintStream(System.out, true, UTF_8);
    // Whatever a processor prints must not pass for an answer.
    System.setOut(System.err);
    ClassPaths classPaths = ClassPaths.fromSystemProperties();
    JobReader reader = new JobReader(new BufferedReader(new InputStreamReader(System.in, UTF_8)));
    try {
      for (Job job = reader.next(); job != null; job = reader.next()) answer(job, classPaths, answers);
    } finally {
      // The input ends when the caller is done or has been killed. Either way nobody waits for an answer.
      Runtime.getRuntime().halt(0);
    }
  }

  private static void answer(Job job, ClassPaths classPaths, PrintStream out) {
    Outlines outlines = new Outlines();
    Report.Totals totals = new Report.Totals();
    CompletableFuture<?>[] checks = job
      .variants()
      .stream()
      .map(variant -> new VariantCheck(job, variant, outlines, classPaths, new Report(out, variant.name(), totals)))
      .map(check -> CompletableFuture.runAsync(check, WORKERS))
      .toArray(CompletableFuture<?>[]::new);
    CompletableFuture.allOf(checks).whenComplete((nothing, error) -> {
      // Not even the failure could be reported, so no count may suggest that all went well.
      if (error != null) Runtime.getRuntime().halt(1);
      totals.finish(out);
    });
  }
}
