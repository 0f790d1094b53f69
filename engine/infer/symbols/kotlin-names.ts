const groups: Record<string, string> = {
  'java.lang': 'Any=Object String CharSequence Number Comparable Throwable Enum Iterable MutableIterable=Iterable',
  'java.util': `List MutableList=List Set MutableSet=Set Map MutableMap=Map Collection MutableCollection=Collection
    Iterator ArrayList HashMap HashSet LinkedHashMap LinkedHashSet`,
  kotlin: 'Lazy Pair Triple Result Suppress Deprecated',
  'kotlin.jvm':
    'JvmField JvmStatic JvmSuppressWildcards JvmWildcard JvmOverloads JvmName Throws Volatile Synchronized Transient',
  'kotlin.annotation': 'Retention Target MustBeDocumented',
  'kotlin.reflect': 'KClass',
};

/** The classes that every Kotlin file knows, as the JVM names them. */
export const kotlinClasses: ReadonlyMap<string, string> = new Map([
  ...Object.entries(groups).flatMap(([packageName, list]) =>
    list.split(/\s+/).map((entry): [string, string] => {
      const [name = '', jvmName = name] = entry.split('=');
      return [name, `${packageName}.${jvmName}`];
    }),
  ),
  ...['Boolean', 'Byte', 'Char', 'Short', 'Int', 'Long', 'Float', 'Double'].map((name): [string, string] => [
    name,
    name.toLowerCase(),
  ]),
  ['Unit', 'void'],
]);

/** Kotlin's read-only types. As the type of a parameter or a field they get wildcards. */
export const covariantClasses: ReadonlySet<string> = new Set([
  'List',
  'Set',
  'Collection',
  'Iterable',
  'Iterator',
  'Map',
]);
