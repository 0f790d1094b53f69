package crosscheck.job;

import java.net.URI;
import javax.tools.SimpleJavaFileObject;

/** A Java file in memory. A file that the migration leaves alone is one object in both trees. */
public final class Source extends SimpleJavaFileObject {

  /** The id of a source that the check makes itself. */
  public static final int MADE_HERE = -1;

  /** Its index in the job. */
  public final int id;
  public final String path;
  /** The part of the build that compiles it, such as app:main. */
  public final String unit;
  public final String text;

  public Source(int id, String path, String unit, String text) {
    super(URI.create("memory:/" + Integer.toUnsignedString(path.hashCode()) + ".java"), Kind.SOURCE);
    this.id = id;
    this.path = path;
    this.unit = unit;
    this.text = text;
  }

  public static Source ofClass(String qualifiedName, String text) {
    return new Source(MADE_HERE, qualifiedName.replace('.', '/') + ".java", "", text);
  }

  public boolean isOfProject() {
    return id != MADE_HERE;
  }

  @Override
  public String getName() {
    return path;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return ("/" + path).endsWith("/" + simpleName + kind.extension);
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }
}
