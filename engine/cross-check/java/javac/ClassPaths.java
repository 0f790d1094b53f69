package crosscheck.javac;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.List;

/**
 * Dagger's jars. Both Daggers have a class dagger.Module, so only Dagger 2 is on the class path of this program, and
 * Dagger 1 has a loader of its own.
 *
 * @param dagger1 what the old sources are compiled against
 * @param dagger2 what the new sources are compiled against
 * @param dagger1Loader loads Dagger 1 and its processors
 */
public record ClassPaths(List<File> dagger1, List<File> dagger2, ClassLoader dagger1Loader) {
  public static ClassPaths fromSystemProperties() {
    URL[] compiler = jars("dagger1.compiler")
      .stream()
      .map(ClassPaths::url)
      .toArray(URL[]::new);
    ClassLoader loader = new URLClassLoader(compiler, ClassLoader.getPlatformClassLoader());
    return new ClassPaths(jars("dagger1.runtime"), jars("dagger2.runtime"), loader);
  }

  private static List<File> jars(String property) {
    return Arrays.stream(System.getProperty(property).split(File.pathSeparator)).map(File::new).toList();
  }

  private static URL url(File jar) {
    try {
      return jar.toURI().toURL();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
