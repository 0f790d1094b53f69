package crosscheck.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.javac.api.JavacTaskImpl;
import crosscheck.job.Source;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Starts runs of javac at one Java level, with nothing but one Dagger on the class path. */
public record Javac(int level, List<File> classPath) {
  public static final int NEWEST_LEVEL = Runtime.version().feature();
  /** JDK 20 dropped Java 7. */
  public static final int OLDEST_LEVEL = NEWEST_LEVEL < 20 ? 7 : 8;

  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  /** A file manager keeps its jars open, which saves each run the time to index them. It serves one thread. */
  private static final ThreadLocal<Map<List<File>, StandardJavaFileManager>> FILE_MANAGERS = ThreadLocal.withInitial(
    HashMap::new
  );

  /** A run that has not started yet. */
  public record Run(JavacTaskImpl task, MemoryFiles files, DiagnosticCollector<JavaFileObject> diagnostics) {
    public List<Diagnostic<? extends JavaFileObject>> errors() {
      return diagnostics
        .getDiagnostics()
        .stream()
        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
        .toList();
    }
  }

  /** For skeletons, which have default and static methods in interfaces whatever the project has. */
  public Javac atLeastJava8() {
    return new Javac(Math.max(level, 8), classPath);
  }

  /** Only the given processors run. javac looks for no others. */
  public Run prepare(List<Source> sources, List<Processor> processors, String... moreOptions) {
    List<String> options = new ArrayList<>(List.of("-nowarn", "-Xlint:none"));
    String release = String.valueOf(level);
    boolean isOld = level <= Platforms.LAST_LEVEL;
    options.addAll(isOld ? List.of("-source", release, "-target", release) : List.of("--release", release));
    // Without its libraries a tree is full of errors, and javac has to go on past all of them.
    options.addAll(List.of("-Xmaxerrs", "10000000", "-XDshould-stop.ifError=FLOW", "-Xdiags:verbose"));
    options.addAll(List.of(moreOptions));
    if (processors.isEmpty()) options.add("-proc:none");
    JavaFileManager inputs = FILE_MANAGERS.get().computeIfAbsent(classPath, Javac::fileManager);
    MemoryFiles files = new MemoryFiles(inputs, isOld ? Platforms.of(level) : inputs);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    var task = (JavacTaskImpl) COMPILER.getTask(Writer.nullWriter(), files, diagnostics, options, null, sources);
    task.setProcessors(processors);
    return new Run(task, files, diagnostics);
  }

  private static StandardJavaFileManager fileManager(List<File> classPath) {
    StandardJavaFileManager manager = COMPILER.getStandardFileManager(null, Locale.ROOT, UTF_8);
    try {
      manager.setLocation(StandardLocation.CLASS_PATH, classPath);
      manager.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
    return manager;
  }
}
