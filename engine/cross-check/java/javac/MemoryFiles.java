package crosscheck.javac;

import static java.nio.charset.StandardCharsets.UTF_8;

import crosscheck.job.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** Keeps what one run of javac writes in memory, so that an interrupt leaves nothing behind. */
public final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {

  private final Map<String, Output> sources = new LinkedHashMap<>();
  private final Map<String, Output> classes = new LinkedHashMap<>();
  private final JavaFileManager platform;

  /** @param platform has the classes of the JDK */
  MemoryFiles(JavaFileManager inputs, JavaFileManager platform) {
    super(inputs);
    this.platform = platform;
  }

  public List<Source> generatedSources() {
    return sources
      .entrySet()
      .stream()
      .map(entry -> Source.ofClass(entry.getKey(), entry.getValue().getCharContent(true)))
      .toList();
  }

  public ClassLoader classLoader(ClassLoader parent) {
    return new ClassLoader(parent) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!classes.containsKey(name)) throw new ClassNotFoundException(name);
        byte[] bytes = classes.get(name).content.toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
      }
    };
  }

  @Override
  public Iterable<JavaFileObject> list(Location location, String packageName, Set<Kind> kinds, boolean recurse)
    throws IOException {
    return managerOf(location).list(location, packageName, kinds, recurse);
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return managerOf(location).inferBinaryName(location, file);
  }

  private JavaFileManager managerOf(Location location) {
    return location == StandardLocation.PLATFORM_CLASS_PATH ? platform : fileManager;
  }

  @Override
  public JavaFileObject getJavaFileForOutput(Location location, String className, Kind kind, FileObject sibling) {
    Map<String, Output> outputs = kind == Kind.CLASS ? classes : sources;
    return outputs.computeIfAbsent(className, name -> new Output(name, kind));
  }

  @Override
  public FileObject getFileForOutput(Location location, String packageName, String name, FileObject sibling) {
    return new Output(name, Kind.OTHER);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one == other;
  }

  private static final class Output extends SimpleJavaFileObject {

    final ByteArrayOutputStream content = new ByteArrayOutputStream();

    Output(String name, Kind kind) {
      super(URI.create("memory:/" + name.replace('.', '/') + kind.extension), kind);
    }

    @Override
    public OutputStream openOutputStream() {
      return content;
    }

    @Override
    public Writer openWriter() {
      return new OutputStreamWriter(content, UTF_8);
    }

    @Override
    public String getCharContent(boolean ignoreEncodingErrors) {
      return content.toString(UTF_8);
    }
  }
}
