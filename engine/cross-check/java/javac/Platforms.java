package crosscheck.javac;

import com.sun.tools.javac.platform.PlatformUtils;
import java.util.HashMap;
import java.util.Map;
import javax.tools.JavaFileManager;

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
      PlatformUtils.lookupPlatformDescription(key.toString()).getFileManager()
    );
  }
}
