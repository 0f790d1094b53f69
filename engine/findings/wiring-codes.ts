import type { CatalogueEntry, Severity } from './entry.js';

function entry(code: string, severity: Severity, title: string, remedy: string): CatalogueEntry {
  return { code, severity, title, remedy };
}

/**
 * DM1xx: the graphs cannot be inferred. DM2xx: Dagger 2 cannot do the same. DM3xx: worth a look. DM4xx: from `check`.
 */
export const wiringCodes = {
  unknownModules: entry(
    'DM101',
    'error',
    'The modules of a call cannot be inferred',
    'State the module sets for this call under "calls" in dagger-migrate.json.',
  ),
  moduleOutsideTree: entry(
    'DM102',
    'error',
    'A module is not in the tree',
    'Its providers cannot be read, and Dagger 2 cannot use a module built for Dagger 1. Add its source to the project with --adopt, or write its providers into a module of your own.',
  ),
  foreignGraph: entry(
    'DM103',
    'error',
    'A library shares the graph',
    'A library built against Dagger 1 cannot work with Dagger 2. Move to a release of it that does not use Dagger 1, or add its source to the project with --adopt. If it takes the graph only as an Object, cast the graph to Object there. If it only prints a module, give it String.valueOf(module). --partial migrates the rest.',
  ),
  daggerInternals: entry(
    'DM104',
    'error',
    "The code relies on Dagger 1's internals",
    'Dagger 2 has nothing that corresponds. Rewrite or remove this code first, or exclude the file in dagger-migrate.json if it is not built.',
  ),
  graphAlwaysFails: entry(
    'DM105',
    'error',
    'Dagger 1 cannot create this graph',
    'The call throws today whenever it runs. Repair the wiring, or remove the call if it is dead.',
  ),
  tooManyCombinations: entry(
    'DM106',
    'error',
    'A call has too many module combinations',
    'Dagger 2 needs a component for each. State the sets that really occur under "calls" in dagger-migrate.json.',
  ),
  syntaxError: entry(
    'DM107',
    'error',
    'A file that takes part in the wiring does not parse',
    'Repair the file, or exclude it in dagger-migrate.json if it is not built.',
  ),
  otherLanguage: entry(
    'DM108',
    'error',
    'Wiring in a language that is not read',
    'Move the Dagger code of this file to Java or Kotlin, or use --partial and migrate the file by hand.',
  ),
  unknownBinding: entry(
    'DM109',
    'error',
    'A class or a key that the wiring depends on cannot be read',
    'Write a provider for it, or, if it has an @Inject constructor, name it under "libraryClasses" in dagger-migrate.json.',
  ),
  noGraph: entry(
    'DM110',
    'error',
    'Nothing in the tree creates a graph from these modules',
    'Run the tool on a folder that also holds the code that calls ObjectGraph.create. --partial converts the modules alone.',
  ),
  untypedReceiver: entry(
    'DM111',
    'error',
    'A call may or may not be on a graph',
    'Give the receiver a declared type, for instance through a local variable or a typed lambda parameter.',
  ),
  unreadableAnnotation: entry(
    'DM112',
    'error',
    'An attribute of @Module or @Provides cannot be read',
    'The migration would delete it without knowing what it meant. Write it as Dagger 1.2 does, with class literals and plain values.',
  ),
  statedSetsFallShort: entry(
    'DM113',
    'error',
    'The modules that the config file states do not fit the code',
    'The migrated code would throw here. List every set of modules that the call can get under "calls" in dagger-migrate.json.',
  ),

  cycle: entry(
    'DM201',
    'error',
    'Dependency cycle',
    'Dagger 2 rejects a cycle when it compiles. Break it with a Provider or a Lazy.',
  ),
  unsupportedRequest: entry(
    'DM202',
    'error',
    'Dagger 2 cannot serve this request',
    'Ask for the plain type, a Provider or a Lazy of it. For an abstract class, write a provider.',
  ),
  nullInSet: entry(
    'DM203',
    'error',
    'A set contribution can be null',
    'Dagger 2 throws on a null element. Contribute a set with Provides.Type.SET_VALUES, and leave it empty in that case.',
  ),
  inheritedFieldRebound: entry(
    'DM204',
    'error',
    'A base class takes its fields from the parent graph',
    'Dagger 1 fills this field from the parent although the child binds its key too. To keep that it needs a qualifier, so declare it on its own.',
  ),
  shadowedProvider: entry(
    'DM205',
    'error',
    "A child graph's injects entry hides its parent's provider",
    "Dagger 1 uses the provider until plus(), validate() or inject() links the class in the child, and its constructor from then on. The code does not show which comes first. Remove the class from the child's injects, or remove the parent's provider.",
  ),
  noPlace: entry(
    'DM206',
    'error',
    'No source set can hold a type that the migration needs',
    'Add a module that includes all of these to a project that sees them all, and pass that module instead.',
  ),
  invalidPlan: entry(
    'DM207',
    'error',
    'The planned components would not compile',
    'This is a fault of the tool. Please report it with the wiring that the message names.',
  ),
  unsupportedInjection: entry(
    'DM208',
    'error',
    'Dagger 2 rejects this declaration',
    'Its processor checks every @Inject and @Provides that it sees. Change the declaration as the message says.',
  ),
  cannotRewrite: entry(
    'DM209',
    'error',
    'This use of a graph cannot be rewritten',
    'Write it as a plain call, with the graph in a variable.',
  ),
  lostWiring: entry(
    'DM210',
    'error',
    'The result may lack something that Dagger 1 had',
    'Remove the code if it is dead. Otherwise pass the graph and its modules more directly, or state the modules under "calls" in dagger-migrate.json.',
  ),

  leftOutEntry: entry(
    'DM301',
    'warning',
    'An injects entry that cannot be satisfied is left out',
    'Dagger 1 throws when it is used, and so does the new code. Add the missing binding if the class is still in use.',
  ),
  prunedCombination: entry(
    'DM302',
    'warning',
    'A combination of modules gets no component',
    'Dagger 1 throws for it, or no project has all of it, and the new code throws too. If it can occur, make the choice explicit in the code and run the tool again.',
  ),
  setOrder: entry(
    'DM303',
    'warning',
    "A set's iteration order can change",
    'Dagger 1 keeps the order of contribution and Dagger 2 promises none. Sort the elements where their order matters.',
  ),
  ignoredScope: entry(
    'DM304',
    'note',
    'An annotation that Dagger 1 ignores is removed',
    'Nothing changes at run time. Dagger 2 would obey it, so put it back only if you want its effect.',
  ),
  openApi: entry(
    'DM305',
    'warning',
    'Callers outside the tree must bring their own component',
    'One of the modules they pass implements ComponentFactory and builds it.',
  ),
  neverRuns: entry(
    'DM306',
    'warning',
    'No graph reaches this code',
    'Nothing can call it, or the variable that it is called on never holds a graph. It is kept so that the project compiles, and you can remove it.',
  ),
  staticNotInjected: entry(
    'DM307',
    'note',
    'A static field that Dagger 1 never injects loses @Inject',
    'Nothing changes at run time. Assign the field yourself if it should have a value.',
  ),
  notListed: entry(
    'DM308',
    'warning',
    'A class that no graph lists is injected or asked for',
    'Dagger 1 throws IllegalArgumentException here, and so does the new code. Add the class to injects before migrating if this code runs.',
  ),
  outdatedComment: entry(
    'DM309',
    'note',
    'A comment describes a method that has changed',
    'Comments are left as they are. Read this one, and bring it up to date.',
  ),
  moduleByClass: entry(
    'DM310',
    'warning',
    'A module that is given as a class is created by reflection',
    'Keep its no-argument constructor if you shrink the code. To be rid of the reflection, pass an instance instead.',
  ),
  unseenNullInSet: entry(
    'DM311',
    'warning',
    'A set contribution comes from code that cannot be seen',
    'Dagger 2 throws on a null element. Nothing needs doing if the value is never null.',
  ),
  unusedName: entry(
    'DM316',
    'warning',
    'The config file renames a type that is not generated',
    'The entry is passed over. Another release may have generated the type; rename the one that took its place, or remove the entry.',
  ),
  guessedModules: entry(
    'DM317',
    'warning',
    'Reflection chooses the modules of a call',
    'The new code throws for any other module. To have fewer or other components, state the module sets under "calls" in dagger-migrate.json.',
  ),

  notRegistered: entry(
    'DM401',
    'error',
    'No inject registered',
    'Add the class to injects in one of the modules of this graph.',
  ),
  missingBinding: entry('DM402', 'error', 'Missing binding', 'Provide the key in one of the modules of this graph.'),
  staleEntry: entry(
    'DM403',
    'warning',
    'An injects entry is never used',
    'Remove it, unless code outside the tree needs it.',
  ),
  neverInstalled: entry(
    'DM404',
    'warning',
    'A module is never installed',
    'Remove it, unless code outside the tree installs it.',
  ),
} as const satisfies Record<string, CatalogueEntry>;
