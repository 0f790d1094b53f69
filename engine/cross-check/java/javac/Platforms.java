package crosscheck.javac;

import com.sun.tools.javac.platform.PlatformUtils;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;

/**
 * The JDK's classes as they were in Java 7 or 8. With --release, each run of javac would open and index their archive
 * anew, which takes longer than compiling a small project.
 */
final class Platforms {

  /** Later levels have modules, which javac finds by other means. */
  static final int LAST_LEVEL = 8;

  private static final ThreadLocal<Map<Integer, JavaFileManager>> OPEN = ThreadLocal.withInitial(HashMap::new);

  private Platforms() {}

  static JavaFileManager of(int level) {
    return OPEN.get().computeIfAbsent(level, key ->
      new ListedOnce(PlatformUtils.lookupPlatformDescription(key.toString()).getFileManager())
    );
  }

  /** Each run asks for every package that the project names, and each answer takes a search of the archive. */
  private static final class ListedOnce extends ForwardingJavaFileManager<JavaFileManager> {

    private record Question(Location location, String packageName, Set<Kind> kinds, boolean recurse) {}

    private final Map<Question, List<JavaFileObject>> answers = new HashMap<>();

    ListedOnce(JavaFileManager platform) {
      super(platform);
    }

    @Override
    public Iterable<JavaFileObject> list(Location location, String packageName, Set<Kind> kinds, boolean recurse)
      throws IOException {
      Question question = new Question(location, packageName, Set.copyOf(kinds), recurse);
      if (!answers.containsKey(question)) {
        List<JavaFileObject> files = new ArrayList<>();
        super.list(location, packageName, kinds, recurse).forEach(files::add);
        answers.put(question, files);
      }
      return answers.get(question);
    }
  }
}
