import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.tools.javac.platform.PlatformUtils;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.annotation.processing.Processor;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles and runs Java for the tests, so that they pay for starting a JVM and warming up javac only once. Each input
 * line is a job with tab-separated words:
 *
 * <pre>
 * compile  PROCESSOR_PATH  OPTION_OR_SOURCE...
 * run      CLASS_PATH      MAIN_CLASS
 * </pre>
 *
 * Each answer is one line: "ok" or "failed", a space, and in Base64 all that the job printed.
 */
public class Oracle {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final Map<String, ClassLoader> PROCESSOR_LOADERS = new HashMap<>();
  private static final Map<String, JavaFileManager> PLATFORMS = new HashMap<>();

  public static void main(String[] args) throws IOException {
    var jobs = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    var answers = System.out;
    System.setIn(InputStream.nullInputStream());
    for (String line; (line = jobs.readLine()) != null; ) {
      var printed = new ByteArrayOutputStream();
      var capture = new PrintStream(printed, true, UTF_8);
      System.setOut(capture);
      System.setErr(capture);
      boolean ok = perform(List.of(line.split("\t", -1)));
      answers.println((ok ? "ok " : "failed ") + Base64.getEncoder().encodeToString(printed.toByteArray()));
    }
    System.exit(0);
  }

  private static boolean perform(List<String> job) {
    try {
      return job.get(0).equals("compile")
          ? compile(job.get(1), job.subList(2, job.size()))
          : run(job.get(1), job.get(2));
    } catch (Exception | LinkageError e) {
      e.printStackTrace();
      return false;
    }
  }

  private static boolean compile(String processorPath, List<String> words) throws IOException {
    var options = new ArrayList<>(words.stream().filter(word -> !word.endsWith(".java")).toList());
    var sources = words.stream().filter(word -> word.endsWith(".java")).toList();
    if (!PROCESSOR_LOADERS.containsKey(processorPath)) {
      PROCESSOR_LOADERS.put(processorPath, new URLClassLoader(urls(processorPath)));
    }
    // A processor serves one compilation, but its classes stay loaded and compiled.
    var processors = new ArrayList<Processor>();
    ServiceLoader.load(Processor.class, PROCESSOR_LOADERS.get(processorPath)).forEach(processors::add);
    try (var files = JAVAC.getStandardFileManager(null, null, null);
        var log = new PrintWriter(System.out, true, UTF_8)) {
      var task = JAVAC.getTask(log, withPlatform(files, options), null, options, null, files.getJavaFileObjectsFromStrings(sources));
      task.setProcessors(processors);
      return task.call();
    }
  }

  /**
   * Does for Java 7 and 8 what --release does, and takes that out of the options. javac would open and index the archive
   * of old platforms for each compilation, which is a fifth of the work for a small one.
   */
  private static JavaFileManager withPlatform(JavaFileManager files, List<String> options) {
    int at = options.indexOf("--release");
    if (at < 0 || Integer.parseInt(options.get(at + 1)) > 8) return files;
    String level = options.get(at + 1);
    options.set(at, "-source");
    options.addAll(List.of("-target", level));
    var platform = PLATFORMS.computeIfAbsent(level, key -> PlatformUtils.lookupPlatformDescription(key).getFileManager());
    return new ForwardingJavaFileManager<>(files) {
      private JavaFileManager managerOf(Location location) {
        return location == StandardLocation.PLATFORM_CLASS_PATH ? platform : files;
      }

      @Override
      public Iterable<JavaFileObject> list(Location location, String name, Set<JavaFileObject.Kind> kinds, boolean deep)
        throws IOException {
        return managerOf(location).list(location, name, kinds, deep);
      }

      @Override
      public String inferBinaryName(Location location, JavaFileObject file) {
        return managerOf(location).inferBinaryName(location, file);
      }
    };
  }

  /** A class loader of its own gives each run fresh static fields, Dagger's included. */
  private static boolean run(String classPath, String mainClass) throws IOException, InterruptedException {
    var properties = (Properties) System.getProperties().clone();
    var returned = new AtomicBoolean();
    try (var loader = new URLClassLoader(urls(classPath), ClassLoader.getPlatformClassLoader())) {
      var group = new ThreadGroup("program");
      var thread = new Thread(group, () -> returned.set(callMain(loader, mainClass)), "main");
      thread.setContextClassLoader(loader);
      thread.start();
      awaitEnd(group);
    } finally {
      System.setProperties(properties);
    }
    return returned.get();
  }

  private static boolean callMain(ClassLoader loader, String mainClass) {
    try {
      var main = Class.forName(mainClass, true, loader).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) new String[0]);
      return true;
    } catch (ReflectiveOperationException e) {
      (e instanceof InvocationTargetException ? e.getCause() : e).printStackTrace();
      return false;
    }
  }

  /** As in a JVM of its own, a program ends with its last thread that is not a daemon. */
  private static void awaitEnd(ThreadGroup group) throws InterruptedException {
    var threads = new Thread[group.activeCount() + 16];
    for (int i = group.enumerate(threads) - 1; i >= 0; i--) {
      if (!threads[i].isDaemon()) {
        threads[i].join();
        awaitEnd(group);
        return;
      }
    }
  }

  private static URL[] urls(String path) throws IOException {
    var urls = new ArrayList<URL>();
    for (String entry : path.split(File.pathSeparator)) {
      if (!entry.isEmpty()) urls.add(new File(entry).toURI().toURL());
    }
    return urls.toArray(URL[]::new);
  }
}
