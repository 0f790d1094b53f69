// What the methods of libraries do with their receivers and arguments. A method that is not here may do anything to a
// list that it gets, and may return anything.

/** What a method does with one argument. */
export type Role =
  /** The container or value that a static helper works on. For other methods that is the receiver. */
  | 'subject'
  /** Looks at it, and neither changes nor keeps it. An `index` must be a number, and `fresh` an empty array. */
  | 'read'
  | 'index'
  | 'fresh'
  /** A `Collectors.toList()` or the like. */
  | 'collector'
  /** Keeps it where the flow does not follow. */
  | 'kept'
  /** Stores it: in the subject if the method changes that, and else in the result. */
  | 'element'
  /** Stores its elements. `varargs` and `either` are one of the two, by the argument's type. */
  | 'elements'
  | 'elementsOrNull'
  | 'varargs'
  | 'either'
  /** Calls it and stores the result. */
  | 'supplier'
  /** Returns it, or what it supplies, where the subject has no element to give. */
  | 'fallback'
  | 'fallbackSupplier'
  /** Calls it with elements of the subject. Only `each` is sure to be called at once, and with every one. */
  | 'each'
  | 'callback'
  /** Passes it to the subject, which is a function. */
  | 'argument';

/**
 * What a method does to its subject. One that `replaces` may drop some elements as it adds, and one that `resets` drops
 * all.
 */
export type Change = 'reads' | 'adds' | 'removes' | 'replaces' | 'resets';

export type Result =
  /** Nothing that leads back to the subject or its elements. */
  | 'other'
  /** The subject itself. */
  | 'same'
  /** A live view: of all elements, of some, of those that the callback accepts, of a map's keys or of its entries. */
  | 'view'
  | 'part'
  | 'filtered'
  | 'keys'
  | 'entries'
  /**
   * A new container: of the subject's elements and all that is stored, of some of them, or of those that are not null.
   */
  | 'copy'
  | 'some'
  | 'nonNull'
  /**
   * A new container: of the callback's results, of those that are not null, of their elements, or of the elements'
   * elements.
   */
  | 'mapped'
  | 'mappedNonNull'
  | 'flatMapped'
  | 'flattened'
  /** One of the elements. The element of a function is its result. */
  | 'element';

export interface LibraryMethod {
  /** Matches the simple name of the class, for a static method, and else the receiver's qualified name. */
  readonly owner: RegExp;
  readonly kind: 'static' | 'instance' | 'constructor';
  readonly name: string;
  readonly roles: readonly Role[];
  /** The last role is that of any number of arguments. */
  readonly repeats: boolean;
  readonly change: Change;
  readonly result: Result;
}

/** Stand-ins for the name of an owner. Kotlin's top-level functions have none. */
export const unknownOwner = '?';
export const arrayOwner = '[]';
export const kotlinOwner = 'kotlin';

/**
 * Names, the roles of the arguments, the change and the result. A name that ends in `*` stands for all that start so.
 */
type Row = readonly [names: string, roles: string, change: Change, result: Result];

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

function rowsOf(kind: LibraryMethod['kind'], owner: RegExp, rows: readonly Row[]): LibraryMethod[] {
  return rows.flatMap(([names, written, change, result]) => {
    const roles = wordsOf(written.replace('...', '')) as Role[];
    const repeats = written.endsWith('...') || roles.at(-1) === 'varargs';
    return wordsOf(names).map((name) => ({ owner, kind, name, roles, repeats, change, result }));
  });
}

const statics = (classes: string, ...rows: Row[]): LibraryMethod[] =>
  rowsOf('static', new RegExp(`^(${wordsOf(classes).join('|')})$`), rows);

/** A receiver whose type got lost in a library may be any of these. */
const methods = (owner: RegExp, ...rows: Row[]): LibraryMethod[] =>
  rowsOf('instance', new RegExp(`^\\?$|${owner.source}`), rows);

const constructors = (owner: RegExp, ...rows: Row[]): LibraryMethod[] => rowsOf('constructor', owner, rows);

const collections =
  /^(java\.(util|lang)|com\.google\.common\.collect|kotlin)\..*(List|Set|Collection|Iterable|Deque|Queue|Vector|Stack|Map|Hashtable)$/;
const holders =
  /^(java\.(util|lang)|com\.google\.common|kotlin)\..*(Optional|AtomicReference|ThreadLocal|Future|Lazy)$/;
const cursors = /^(java\.util|com\.google\.common|kotlin)\..*(Iterator|Enumeration|Stream|Sequence|Entry)$/;
const builders = /^(com\.google\.common\.collect|java\.util\.stream)\..*Builder$/;
const functions =
  /^java\.util\.function\.|^(java|javax|com\.google\.common|kotlin)\..*(Callable|Runnable|Supplier|Provider|Function\d*)$/;
const containers = new RegExp(
  ['^\\[\\]$', ...[collections, holders, cursors, builders].map((o) => o.source)].join('|'),
);

const immutables = 'ImmutableList ImmutableSet';

/** The first row that fits a call counts. Order means nothing to Dagger, so sorting counts as reading. */
export const libraryMethods: readonly LibraryMethod[] = [
  ...methods(containers, ['add insertElementAt', 'index element', 'adds', 'other']),
  ...methods(
    builders,
    ['add', 'varargs', 'adds', 'same'],
    ['addAll putAll', 'elements', 'adds', 'same'],
    ['put', 'kept element', 'replaces', 'same'],
    ['build', '', 'reads', 'copy'],
  ),
  // An iterator's `set` replaces only one element, so this needs the receiver's type.
  ...rowsOf('instance', holders, [['set', 'element', 'resets', 'other']]),
  ...methods(
    containers,
    ['add addFirst addLast addElement push offer offerFirst offerLast', 'element', 'adds', 'other'],
    ['addIfAbsent', 'element', 'adds', 'other'],
    ['addAll', 'elements', 'adds', 'other'],
    ['addAll', 'index elements', 'adds', 'other'],
    ['plusAssign', 'either', 'adds', 'other'],
    ['set setValue getAndSet lazySet', 'element', 'replaces', 'element'],
    ['set put putIfAbsent replace', 'kept element', 'replaces', 'element'],
    ['compareAndSet', 'read element', 'replaces', 'other'],
    ['computeIfAbsent getOrPut', 'kept supplier', 'replaces', 'element'],
    ['putAll', 'elements', 'replaces', 'other'],
    ['clear removeAllElements', '', 'resets', 'other'],
    ['remove removeAt removeFirst removeLast poll pollFirst pollLast pop', 'read...', 'removes', 'element'],
    ['removeIf', 'callback', 'removes', 'other'],
    ['removeAll retainAll removeElement', 'read', 'removes', 'other'],
    ['get getValue getFirst getLast getOrNull elementAt firstElement lastElement', 'read...', 'reads', 'element'],
    ['peek peekFirst peekLast element next nextElement previous orNull take join value', '', 'reads', 'element'],
    ['first last single firstOrNull lastOrNull singleOrNull find orElseThrow', 'read...', 'reads', 'element'],
    ['getOrDefault', 'read fallback', 'reads', 'element'],
    ['orElse', 'fallback', 'reads', 'element'],
    ['orElseGet', 'fallbackSupplier', 'reads', 'element'],
    ['getOrElse', 'read fallbackSupplier', 'reads', 'element'],
    ['iterator listIterator descendingIterator elements values stream parallelStream', '', 'reads', 'view'],
    ['asList asSequence asIterable asReversed sequential parallel', '', 'reads', 'view'],
    // Kotlin's make a copy, and Java's are views.
    ['sorted reversed distinct', 'read...', 'reads', 'filtered'],
    ['subList limit skip listIterator findFirst findAny', 'read...', 'reads', 'part'],
    ['filter', 'callback', 'reads', 'filtered'],
    ['keySet keys', '', 'reads', 'keys'],
    ['entrySet entries', '', 'reads', 'entries'],
    ['clone toArray toList toSet toMutableList toMutableSet toTypedArray copyOf', '', 'reads', 'copy'],
    ['toArray', 'fresh', 'reads', 'copy'],
    ['collect', 'collector', 'reads', 'copy'],
    ['sortedBy sortedWith', 'read', 'reads', 'copy'],
    ['plus union', 'either', 'reads', 'copy'],
    ['plusElement', 'element', 'reads', 'copy'],
    ['append', 'either...', 'reads', 'copy'],
    ['orEmpty', '', 'reads', 'view'],
    ['minus take drop takeLast dropLast filterNot filterIsInstance distinctBy', 'read...', 'reads', 'some'],
    ['filterNotNull', '', 'reads', 'nonNull'],
    ['map transform', 'callback', 'reads', 'mapped'],
    ['mapNotNull', 'callback', 'reads', 'mappedNonNull'],
    ['flatMap transformAndConcat', 'callback', 'reads', 'flatMapped'],
    ['flatten', '', 'reads', 'flattened'],
    ['forEach forEachOrdered forEachRemaining ifPresent', 'each', 'reads', 'other'],
    ['peek onEach', 'callback', 'reads', 'view'],
    ['anyMatch allMatch noneMatch any all none count', 'callback...', 'reads', 'other'],
    ['size length lastIndex indices isEmpty isNotEmpty isNullOrEmpty isPresent getKey key', '', 'reads', 'other'],
    ['hasNext hasPrevious hasMoreElements trimToSize reverse shuffle', '', 'reads', 'other'],
    ['contains* indexOf lastIndexOf ensureCapacity sort sortBy sortWith joinToString', 'read...', 'reads', 'other'],
  ),
  ...methods(/Optional$/, ['or', 'fallback', 'reads', 'element']),
  ...methods(/\.(Cache|LoadingCache|SparseArray\w*)$/, ['getUnchecked valueAt', 'read', 'reads', 'element']),
  ...methods(functions, ['get call apply invoke', 'argument...', 'reads', 'element']),
  ...methods(functions, ['accept test run', 'argument...', 'reads', 'other']),
  ...methods(/^java\.util\.concurrent\..*Executor(Service)?$/, ['submit', 'supplier', 'reads', 'copy']),
  ...methods(/./, ['equals hashCode toString getClass', 'read...', 'reads', 'other']),
  ...methods(/^dagger\.ObjectGraph$/, ['plus', 'read...', 'reads', 'other']),
  ...methods(/^java\.(io\.Print\w+|lang\.String\w*)$/, ['print* format append', 'read...', 'reads', 'other']),
  ...methods(/\.(Log|Logger|Tree)$/, ['log trace debug info warn* error fine* d e i v w', 'read...', 'reads', 'other']),
  ...methods(/^org\.|Subject$/, ['isEqualTo isSameAs isNotSameAs thenReturn', 'read...', 'reads', 'other']),
  // No list is one of these, but an `Object` that may be a list is sometimes cast to them.
  ...methods(/^(dagger\.Lazy|javax\.inject\.Provider)$/, ['get', '', 'reads', 'other']),
  // These take any object, so they were not compiled against Dagger.
  ...methods(
    /^\?$/,
    ['setTag setAttribute setProperty setUserData setUserObject putClientProperty', 'kept...', 'reads', 'other'],
    ['onNext onSuccess postValue complete', 'kept', 'reads', 'other'],
  ),

  ...constructors(collections, ['new', 'index...', 'reads', 'copy'], ['new', 'elements', 'reads', 'copy']),
  ...constructors(/\.(AtomicReference|\w*ThreadLocal)$/, ['new', 'element...', 'reads', 'copy']),

  ...statics('ObjectGraph', ['create', 'read...', 'reads', 'other']),
  ...statics(
    `Objects Preconditions Verify ${kotlinOwner}`,
    ['requireNonNull checkNotNull verifyNotNull requireNotNull', 'subject read...', 'reads', 'same'],
    ['equal* hash* toString isNull nonNull check* require verify print*', 'read...', 'reads', 'other'],
  ),
  ...statics(
    'Arrays',
    // Of an array, it is a view.
    ['asList', 'varargs', 'reads', 'copy'],
    ['stream', 'subject', 'reads', 'view'],
    ['copyOf', 'subject read...', 'reads', 'copy'],
    ['copyOfRange stream', 'subject read...', 'reads', 'some'],
    ['fill', 'subject element', 'replaces', 'other'],
    ['toString deepToString equals hashCode sort', 'read...', 'reads', 'other'],
  ),
  // A subclass calls this with no receiver, as in `new ArrayList<>() {{ addAll(others); }}`.
  ...statics('ArrayList LinkedList HashSet LinkedHashSet', ['addAll', 'elements', 'adds', 'other']),
  ...statics('System', ['arraycopy', 'elements read subject read read', 'replaces', 'other']),
  ...statics(
    'Collections',
    ['emptyList emptySet emptyMap', '', 'reads', 'copy'],
    ['singleton singletonList', 'element', 'reads', 'copy'],
    ['singletonMap', 'kept element', 'reads', 'copy'],
    ['list', 'elements', 'reads', 'copy'],
    ['unmodifiableList unmodifiableCollection unmodifiableSet unmodifiableMap', 'subject', 'reads', 'view'],
    ['synchronizedList synchronizedCollection synchronizedSet synchronizedMap enumeration', 'subject', 'reads', 'view'],
    ['addAll', 'subject varargs', 'adds', 'other'],
    ['sort reverse shuffle swap rotate frequency disjoint', 'read...', 'reads', 'other'],
  ),
  ...statics(
    `List Set Stream FluentIterable ${immutables}`,
    ['of', 'varargs', 'reads', 'copy'],
    ['copyOf', 'subject', 'reads', 'copy'],
    ['from', 'subject', 'reads', 'view'],
    ['empty builder', '', 'reads', 'copy'],
    ['concat', 'elements...', 'reads', 'copy'],
  ),
  ...statics(
    'Map ImmutableMap',
    ['of builder', '', 'reads', 'copy'],
    ['of', 'kept element', 'reads', 'copy'],
    ['of', 'kept element kept element', 'reads', 'copy'],
    ['of', 'kept element kept element kept element', 'reads', 'copy'],
    ['copyOf', 'subject', 'reads', 'copy'],
  ),
  ...statics(
    'Optional Stream CompletableFuture Suppliers',
    ['of completedFuture ofInstance', 'element', 'reads', 'copy'],
    ['ofNullable fromNullable', 'element', 'reads', 'nonNull'],
    ['empty absent', '', 'reads', 'copy'],
  ),
  ...statics(`ThreadLocal CompletableFuture Suppliers ${kotlinOwner}`, [
    'withInitial supplyAsync memoize lazy',
    'supplier',
    'reads',
    'copy',
  ]),
  ...statics(
    'Lists Sets Maps',
    ['newArrayList newLinkedList newHashSet', 'either...', 'reads', 'copy'],
    ['newLinkedHashSet newCopyOnWriteArrayList newHashMap newLinkedHashMap union', 'elements...', 'reads', 'copy'],
    ['newArrayListWithCapacity newArrayListWithExpectedSize', 'read', 'reads', 'copy'],
    ['asList', 'element elements', 'reads', 'copy'],
    ['reverse', 'subject', 'reads', 'view'],
  ),
  ...statics(
    'Iterables Lists Collections2 CollectionUtils',
    ['concat', 'subject', 'reads', 'flattened'],
    ['concat', 'elements...', 'reads', 'copy'],
    ['toArray', 'subject read', 'reads', 'copy'],
    ['addAll', 'subject elements', 'adds', 'other'],
    ['removeAll retainAll removeIf', 'subject read', 'removes', 'other'],
    ['filter', 'subject callback', 'reads', 'filtered'],
    ['transform', 'subject callback', 'reads', 'mapped'],
    ['get getLast getOnlyElement', 'subject index...', 'reads', 'element'],
    ['size isEmpty isNotEmpty contains toString', 'read...', 'reads', 'other'],
  ),
  ...statics(
    'ObjectArrays ArrayUtils',
    ['concat', 'elements elements read', 'reads', 'copy'],
    ['concat', 'either...', 'reads', 'copy'],
    ['add addAll', 'elementsOrNull either...', 'reads', 'copy'],
    ['isEmpty isNotEmpty contains toString', 'read...', 'reads', 'other'],
  ),
  ...statics(
    kotlinOwner,
    ['listOf mutableListOf arrayListOf arrayOf setOf mutableSetOf hashSetOf linkedSetOf', 'varargs', 'reads', 'copy'],
    ['sequenceOf', 'varargs', 'reads', 'copy'],
    ['emptyList emptySet emptyArray emptyMap mutableMapOf hashMapOf linkedMapOf', '', 'reads', 'copy'],
    ['listOfNotNull setOfNotNull', 'varargs', 'reads', 'nonNull'],
  ),
  ...statics('String TextUtils StringUtils Log Timber Assert Assertions TestCase Truth MatcherAssert Mockito', [
    'valueOf format join d e i v w wtf assert* doReturn',
    'read...',
    'reads',
    'other',
  ]),
];

/** The names of the methods that fit. */
export function namesOf(fits: (method: LibraryMethod) => boolean): ReadonlySet<string> {
  return new Set(libraryMethods.filter(fits).map(({ name }) => name));
}

/** Whether the class is one whose elements the table tells about. */
export function isContainerName(name: string): boolean {
  return containers.test(name);
}
