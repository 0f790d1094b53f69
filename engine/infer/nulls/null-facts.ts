// What libraries do with null. A call that is in none of these tables is taken not to give one.

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Methods that can give null whatever their class is. */
const givingNull = words(`getProperty getenv getResource getResourceAsStream getSystemResource getSystemResourceAsStream
  console getSecurityManager getParentFile listFiles readLine getImplementationVersion getImplementationTitle
  getSpecificationVersion getAnnotation getSuperclass getEnclosingClass getCanonicalName getCause getLocalizedMessage
  poll pollFirst pollLast peek peekFirst peekLast putIfAbsent getIfPresent orNull takeIf takeUnless fromJson
  getAttribute getParameter getParameterValues getInitParameter getHeader getPathInfo getQueryString getRemoteUser
  getUserPrincipal getCookies getRealPath getOptionValue getOptionValues
  getExtras getArguments getParcelable getParcelableArray getParcelableArrayList getSerializable
  getStringArrayList getDataString getQueryParameter getLastPathSegment getActionBar getSupportActionBar findViewById
  findViewWithTag findFragmentById findFragmentByTag findPreference getActivity getParentFragment getTargetFragment
  getCurrentFocus getCallingActivity getCallingPackage getLastNonConfigurationInstance
  getLastCustomNonConfigurationInstance getExternalCacheDir getExternalFilesDir getObbDir getDefaultAdapter
  getDefaultSensor getLastKnownLocation getBestProvider getActiveNetwork getActiveNetworkInfo getNetworkInfo
  getLaunchIntentForPackage getInstallerPackageName getDeviceId getLine1Number getSubscriberId getSimSerialNumber
  peekAuthToken getUserData myLooper getVersionName getMetaData decodeResource decodeFile decodeStream
  getCurrentUser getCurrentAccessToken`);

/** The same for names that other classes use too: the end of the class's name, and its methods. */
const givingNullByOwner: readonly (readonly [RegExp, RegExp])[] = [
  [
    /(Map|Properties|Hashtable|Dictionary|Table|LruCache|SparseArray(Compat)?)$/,
    /^(get|put|remove|replace|compute|computeIfPresent|merge)$/,
  ],
  [/(Map|Set)$/, /^(floor|ceiling|higher|lower)(Key|Entry)?$|^(first|last)Entry$/],
  [/((Weak|Soft|Phantom)Reference|\.Reference|\.Field|JsonObject|JsonNode)$/, /^get$/],
  [/\.(Base|Persistable)?Bundle$/, /^get(?!(Boolean|Byte|Char|Short|Int|Long|Float|Double)$)/],
  [/\.Intent$/, /^get(Action|Data|Type|Scheme|Component|Package|Categories)$/],
  [/\.(Uri|URI|URL)$/, /^get(Host|Scheme|Path|Query|Fragment|Ref|Authority|UserInfo)$/],
  [/\.(File|Path|ClassLoader|View)$/, /^(getParent|list|getTag)$/],
  [/Fragment$/, /^get(Context|View|Tag|Dialog|Host|FragmentManager)$/],
  [/(Exception|Error|Throwable)$/, /^getMessage$/],
  [
    /(Cursor|ResultSet|TypedArray|ContentValues|\.Secure|\.Global|Settings\.System)$/,
    /^get(String|Blob|Object|Drawable|As\w+)?$/,
  ],
  [/\.(Integer|Long)$/, /^get(Integer|Long)$/],
  [/(reflect\.Method)$/, /^invoke$/],
  [/\.Matcher$/, /^group$/],
  [/LiveData$/, /^getValue$/],
  [/JSON(Object|Array)$/, /^opt(JSON\w+)?$/],
  [/\.AccountManager$/, /^getPassword$/],
  [/\.(List|Collection|Iterable|Set|ArrayList)$/, /^(find|findLast)$/],
  [/\.StringUtils$/, /^substringBetween$/],
];

/** `owner` is undefined where the receiver comes from another call of a library. */
export function givesNull(owner: string | undefined, method: string): boolean {
  return (
    givingNull.has(method) ||
    /^get\w*Extra$|(Or|To)Null$/.test(method) ||
    (owner !== undefined && givingNullByOwner.some(([type, name]) => type.test(owner) && name.test(method)))
  );
}

/** Methods that give their last argument in place of null. */
export function givesFallback(owner: string | undefined, method: string, argumentCount: number): boolean {
  if (/^(orElse|or|getOrDefault|defaultIf(Null|Empty|Blank)|getFirst|getLast|getOnlyElement)$/.test(method))
    return argumentCount > Number(/^get(First|Last|Only)/.test(method));
  // Android's `getString(id, args)` formats, and `Settings.Secure.getString(resolver, name)` looks up.
  const takesOthers = /(Context|Resources|Activity|Application|Fragment|Service|Secure|Global|Settings\.System)$/;
  return (
    argumentCount === 2 &&
    !takesOthers.test(owner ?? '') &&
    /^(getProperty|getOptionValue|toString|(get|opt)(String|StringSet|CharSequence|Integer))$/.test(method)
  );
}

/** Methods that give what their last argument, a function, returns. */
export const callingBack = words(`orElseGet computeIfAbsent getOrElse getOrPut doPrivileged updateAndGet use withLock
  runBlocking requireNonNullElseGet`);

/** Methods that give their first argument, even if that is null. */
export function givesArgument(owner: string | undefined, method: string): boolean {
  return method === 'cast' || (/\.StringUtils$/.test(owner ?? '') && !/^(default|is|join)|ToEmpty$/.test(method));
}

/** Methods that throw if their first argument is null. JUnit's take a message first, and so are not here. */
export const nullChecks = words('requireNonNull checkNotNull verifyNotNull requireNotNull notNull');

/** Methods that throw unless their first argument is true. */
export const conditionChecks = words('checkArgument checkState require check isTrue');

/** Kotlin's functions that never return. */
export const throwingFunctions = words('error TODO');

/** Methods that take something out of a container, or call a function. */
export const takingOut = words(`get getValue getFirst getLast getAndSet getOrDefault getOnlyElement remove removeFirst
  removeLast set pop take element elementAt firstElement lastElement next nextElement previous first last single call
  apply invoke join valueAt getKey computeIfAbsent getOrPut getOrElse`);

/** Methods that put their last argument into a container. */
export const puttingIn =
  words(`add addFirst addLast addElement offer offerFirst offerLast push put putIfAbsent set lazySet
  getAndSet compareAndSet setValue complete plusAssign fill`);

/** Methods that make a container of their arguments. */
export const wrapping = words(`asList singleton singletonList singletonMap newArrayList newLinkedList newHashSet listOf
  mutableListOf arrayListOf arrayOf setOf mutableSetOf hashSetOf completedFuture immediateFuture ofInstance nCopies`);

/** Methods that give the contents of their receiver or argument in another container, or as another function. */
export const rewrapping = words(`iterator listIterator descendingIterator elements values keySet entrySet stream subList
  toArray toList toSet toMutableList toTypedArray clone copyOf copyOfRange unmodifiableList unmodifiableSet
  unmodifiableCollection unmodifiableMap synchronizedList synchronizedSet synchronizedMap newArrayList newHashSet
  newLinkedHashSet memoize withInitial submit supplyAsync lazy`);

/** Containers that hold null until something is put in. */
export const startingEmpty = /(AtomicReference(Array)?|ThreadLocal)$/;

/** The calls that are known well enough to build on, as `@BindsInstance` does. */
export const neverNull = words('getResources requireActivity requireContext asList singletonList toString');

/** These too, once Android has attached the component. */
export const neverNullOnceAttached = words('getApplication getApplicationContext');

/** The system services that a device may lack. */
export const optionalServices =
  /^(WIFI\w*|BLUETOOTH|USB|NFC|FINGERPRINT|DEVICE_POLICY|WALLPAPER|APPWIDGET|PRINT|SHORTCUT|CONSUMER_IR|MIDI)_SERVICE$/;

/** What Android always has when it calls a component or makes a view. */
export const givenByFramework = /^android\.(content\.Context|app\.(Activity|Application))$/;

/** Calls that take `this`, and fill each of its fields that has the annotation or else throw. */
export const fieldFillers: readonly { readonly call: RegExp; readonly annotation: RegExp }[] = [
  { call: /^(MockitoAnnotations\.)?(init|open)Mocks$/, annotation: /^(Mock|Spy|Captor)$/ },
  { call: /^ButterKnife\.(bind|inject)$/, annotation: /^(Bind|BindView|InjectView)$/ },
];
