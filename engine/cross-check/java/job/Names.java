package crosscheck.job;

import java.util.regex.Pattern;

/** Takes qualified names apart. Where a class is missing, only a capital letter tells where its package ends. */
public final class Names {

  private static final Pattern PACKAGE = Pattern.compile("(?<![\\w.$])(?:\\p{Ll}\\w*\\.)+(?=\\p{Lu})");

  private Names() {}

  public static String last(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  public static String first(String name) {
    return name.contains(".") ? name.substring(0, name.indexOf('.')) : name;
  }

  /** Empty for a name without a dot. */
  public static String owner(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  public static String join(String owner, String name) {
    return owner.isEmpty() ? name : owner + "." + name;
  }

  public static boolean isCapitalised(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0));
  }

  /** The name up to its first capitalised part, or null if it has none. */
  public static String topLevel(String name) {
    String prefix = "";
    for (String part : name.split("\\.")) {
      prefix = join(prefix, part);
      if (isCapitalised(part)) return prefix;
    }
    return null;
  }

  /** Drops the packages from all class names in a text. */
  public static String shorten(String text) {
    return PACKAGE.matcher(text).replaceAll("");
  }
}
