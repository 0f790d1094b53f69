/** The public classes of the packages that code most often imports with a wildcard. */
const packages: Record<string, string> = {
  'java.lang': `AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException
    ArrayStoreException AssertionError AutoCloseable Boolean BootstrapMethodError Byte CharSequence
    Character Class ClassCastException ClassCircularityError ClassFormatError ClassLoader
    ClassNotFoundException ClassValue CloneNotSupportedException Cloneable Comparable Compiler
    Deprecated Double Enum EnumConstantNotPresentException Error Exception
    ExceptionInInitializerError Float FunctionalInterface IllegalAccessError IllegalAccessException
    IllegalArgumentException IllegalCallerException IllegalMonitorStateException
    IllegalStateException IllegalThreadStateException IncompatibleClassChangeError
    IndexOutOfBoundsException InheritableThreadLocal InstantiationError InstantiationException
    Integer InternalError InterruptedException Iterable LayerInstantiationException LinkageError
    Long Math ModuleLayer NegativeArraySizeException NoClassDefFoundError NoSuchFieldError
    NoSuchFieldException NoSuchMethodError NoSuchMethodException NullPointerException Number
    NumberFormatException Object OutOfMemoryError Override Package Process ProcessBuilder
    ProcessHandle Readable Record ReflectiveOperationException Runnable Runtime RuntimeException
    RuntimePermission SafeVarargs SecurityException SecurityManager Short StackOverflowError
    StackTraceElement StackWalker StrictMath String StringBuffer StringBuilder
    StringIndexOutOfBoundsException SuppressWarnings System Thread ThreadDeath ThreadGroup
    ThreadLocal Throwable TypeNotPresentException UnknownError UnsatisfiedLinkError
    UnsupportedClassVersionError UnsupportedOperationException VerifyError VirtualMachineError Void`,
  'java.util': `AbstractCollection AbstractList AbstractMap AbstractQueue AbstractSequentialList AbstractSet
    ArrayDeque ArrayList Arrays Base64 BitSet Calendar Collection Collections Comparator
    ConcurrentModificationException Currency Date Deque Dictionary DoubleSummaryStatistics
    DuplicateFormatFlagsException EmptyStackException EnumMap EnumSet Enumeration EventListener
    EventListenerProxy EventObject FormatFlagsConversionMismatchException Formattable
    FormattableFlags Formatter FormatterClosedException GregorianCalendar HashMap HashSet Hashtable
    HexFormat IdentityHashMap IllegalFormatCodePointException IllegalFormatConversionException
    IllegalFormatException IllegalFormatFlagsException IllegalFormatPrecisionException
    IllegalFormatWidthException IllformedLocaleException InputMismatchException
    IntSummaryStatistics InvalidPropertiesFormatException Iterator LinkedHashMap LinkedHashSet
    LinkedList List ListIterator ListResourceBundle Locale LongSummaryStatistics Map
    MissingFormatArgumentException MissingFormatWidthException MissingResourceException
    NavigableMap NavigableSet NoSuchElementException Objects Observable Observer Optional
    OptionalDouble OptionalInt OptionalLong PrimitiveIterator PriorityQueue Properties
    PropertyPermission PropertyResourceBundle Queue Random RandomAccess ResourceBundle Scanner
    ServiceConfigurationError ServiceLoader Set SimpleTimeZone SortedMap SortedSet Spliterator
    Spliterators SplittableRandom Stack StringJoiner StringTokenizer TimeZone Timer TimerTask
    TooManyListenersException TreeMap TreeSet UUID UnknownFormatConversionException
    UnknownFormatFlagsException Vector WeakHashMap`,
  'java.io': `BufferedInputStream BufferedOutputStream BufferedReader BufferedWriter ByteArrayInputStream
    ByteArrayOutputStream CharArrayReader CharArrayWriter CharConversionException Closeable Console
    DataInput DataInputStream DataOutput DataOutputStream EOFException Externalizable File
    FileDescriptor FileFilter FileInputStream FileNotFoundException FileOutputStream FilePermission
    FileReader FileWriter FilenameFilter FilterInputStream FilterOutputStream FilterReader
    FilterWriter Flushable IOError IOException InputStream InputStreamReader InterruptedIOException
    InvalidClassException InvalidObjectException LineNumberInputStream LineNumberReader
    NotActiveException NotSerializableException ObjectInput ObjectInputFilter ObjectInputStream
    ObjectInputValidation ObjectOutput ObjectOutputStream ObjectStreamClass ObjectStreamConstants
    ObjectStreamException ObjectStreamField OptionalDataException OutputStream OutputStreamWriter
    PipedInputStream PipedOutputStream PipedReader PipedWriter PrintStream PrintWriter
    PushbackInputStream PushbackReader RandomAccessFile Reader SequenceInputStream Serial
    Serializable SerializablePermission StreamCorruptedException StreamTokenizer
    StringBufferInputStream StringReader StringWriter SyncFailedException UTFDataFormatException
    UncheckedIOException UnsupportedEncodingException WriteAbortedException Writer`,
  'java.net': `Authenticator BindException CacheRequest CacheResponse ConnectException ContentHandler
    ContentHandlerFactory CookieHandler CookieManager CookiePolicy CookieStore DatagramPacket
    DatagramSocket DatagramSocketImpl DatagramSocketImplFactory FileNameMap HttpCookie
    HttpRetryException HttpURLConnection IDN Inet4Address Inet6Address InetAddress
    InetSocketAddress InterfaceAddress JarURLConnection MalformedURLException MulticastSocket
    NetPermission NetworkInterface NoRouteToHostException PasswordAuthentication
    PortUnreachableException ProtocolException ProtocolFamily Proxy ProxySelector ResponseCache
    SecureCacheResponse ServerSocket Socket SocketAddress SocketException SocketImpl
    SocketImplFactory SocketOption SocketOptions SocketPermission SocketTimeoutException
    StandardProtocolFamily StandardSocketOptions URI URISyntaxException URL URLClassLoader
    URLConnection URLDecoder URLEncoder URLPermission URLStreamHandler URLStreamHandlerFactory
    UnixDomainSocketAddress UnknownHostException UnknownServiceException`,
  'java.util.concurrent': `AbstractExecutorService ArrayBlockingQueue BlockingDeque BlockingQueue BrokenBarrierException
    Callable CancellationException CompletableFuture CompletionException CompletionService
    CompletionStage ConcurrentHashMap ConcurrentLinkedDeque ConcurrentLinkedQueue ConcurrentMap
    ConcurrentNavigableMap ConcurrentSkipListMap ConcurrentSkipListSet CopyOnWriteArrayList
    CopyOnWriteArraySet CountDownLatch CountedCompleter CyclicBarrier DelayQueue Delayed Exchanger
    ExecutionException Executor ExecutorCompletionService ExecutorService Executors Flow
    ForkJoinPool ForkJoinTask ForkJoinWorkerThread Future FutureTask LinkedBlockingDeque
    LinkedBlockingQueue LinkedTransferQueue Phaser PriorityBlockingQueue RecursiveAction
    RecursiveTask RejectedExecutionException RejectedExecutionHandler RunnableFuture
    RunnableScheduledFuture ScheduledExecutorService ScheduledFuture ScheduledThreadPoolExecutor
    Semaphore SubmissionPublisher SynchronousQueue ThreadFactory ThreadLocalRandom
    ThreadPoolExecutor TimeUnit TimeoutException TransferQueue`,
  'java.util.function': `BiConsumer BiFunction BiPredicate BinaryOperator BooleanSupplier Consumer DoubleBinaryOperator
    DoubleConsumer DoubleFunction DoublePredicate DoubleSupplier DoubleToIntFunction
    DoubleToLongFunction DoubleUnaryOperator Function IntBinaryOperator IntConsumer IntFunction
    IntPredicate IntSupplier IntToDoubleFunction IntToLongFunction IntUnaryOperator
    LongBinaryOperator LongConsumer LongFunction LongPredicate LongSupplier LongToDoubleFunction
    LongToIntFunction LongUnaryOperator ObjDoubleConsumer ObjIntConsumer ObjLongConsumer Predicate
    Supplier ToDoubleBiFunction ToDoubleFunction ToIntBiFunction ToIntFunction ToLongBiFunction
    ToLongFunction UnaryOperator`,
  'java.util.concurrent.atomic': `AtomicBoolean AtomicInteger AtomicIntegerArray AtomicIntegerFieldUpdater AtomicLong
    AtomicLongArray AtomicLongFieldUpdater AtomicMarkableReference AtomicReference
    AtomicReferenceArray AtomicReferenceFieldUpdater AtomicStampedReference DoubleAccumulator
    DoubleAdder LongAccumulator LongAdder`,
  'java.lang.annotation': `Annotation AnnotationFormatError AnnotationTypeMismatchException Documented ElementType
    IncompleteAnnotationException Inherited Native Repeatable Retention RetentionPolicy Target`,
  'javax.inject': `Inject Named Provider Qualifier Scope Singleton`,
  dagger: `Lazy MembersInjector Module ObjectGraph Provides`,
};

const classes = new Map(Object.entries(packages).map(([name, list]) => [name, new Set(list.split(/\s+/))]));

/** Undefined for a package that is not listed. */
export function packageDeclares(packageName: string, simpleName: string): boolean | undefined {
  return classes.get(packageName)?.has(simpleName);
}
