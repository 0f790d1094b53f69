import type { CatalogueEntry } from './entry.js';

/** DM001 to DM019 are about reading the project, and DM020 to DM099 about changing its build. */
export const projectCodes = {
  unreadableBuildFile: {
    code: 'DM001',
    severity: 'error',
    title: 'A build file that names Dagger 1 does not parse',
    remedy: 'Correct the file, or exclude it in dagger-migrate.json.',
  },
  skippedBuildFile: {
    code: 'DM002',
    severity: 'warning',
    title: 'A build file does not parse',
    remedy: 'Correct the file. Until then its source folders are worked out from package lines.',
  },
  partOfLargerBuild: {
    code: 'DM003',
    severity: 'warning',
    title: 'The folder is part of a larger build',
    remedy: 'If that code uses Dagger or these modules, run on the folder that holds the whole build.',
  },
  ignoredSource: {
    code: 'DM004',
    severity: 'warning',
    title: 'A source that git ignores uses Dagger',
    remedy: 'If it is written by hand, take it out of .gitignore and run again. If it is generated, delete it.',
  },
  linkedSource: {
    code: 'DM005',
    severity: 'error',
    title: 'A source that uses Dagger lies outside the folder, behind a link',
    remedy: 'Run on a folder that holds both, or exclude the link in dagger-migrate.json.',
  },
  undeclaredSources: {
    code: 'DM006',
    severity: 'note',
    title: 'Sources outside every declared folder use Dagger',
    remedy: 'If nothing compiles them, exclude them in dagger-migrate.json.',
  },
  guessedEncoding: {
    code: 'DM007',
    severity: 'warning',
    title: 'The encoding of a source was guessed',
    remedy: 'State it in the build (`options.encoding` or `project.build.sourceEncoding`), or save the file as UTF-8.',
  },
  uneditableBuild: {
    code: 'DM020',
    severity: 'error',
    title: 'A place in the build cannot be rewritten',
    remedy: 'Write the coordinates out in one string, or change this place to Dagger 2 by hand, and run again.',
  },
  buildFileOutside: {
    code: 'DM021',
    severity: 'error',
    title: 'A build file outside the folder has to change',
    remedy: 'Run on the folder that holds the whole build.',
  },
  versionTooNew: {
    code: 'DM022',
    severity: 'error',
    title: 'The requested Dagger release needs a higher Java level',
    remedy: 'Leave out --dagger-version, ask for 2.52 or older, or raise the Java level to 8.',
  },
  newerJdkNeeded: {
    code: 'DM023',
    severity: 'warning',
    title: 'The requested Dagger release needs a newer JDK than the build seems to use',
    remedy: 'Build with JDK 11 or newer, or leave out --dagger-version.',
  },
  swapJars: {
    code: 'DM024',
    severity: 'warning',
    title: 'Dagger is a jar that has to be swapped by hand',
    remedy: 'Replace the jars with those of Dagger 2 from Maven Central.',
  },
  addDaggerByHand: {
    code: 'DM025',
    severity: 'warning',
    title: 'No build file was found to add Dagger 2 to',
    remedy:
      'Put com.google.dagger:dagger on the class path and com.google.dagger:dagger-compiler on the processor path.',
  },
  processorOnClassPath: {
    code: 'DM026',
    severity: 'warning',
    title: 'The processor path has to be checked by hand',
    remedy: 'Give javac a -processorpath with dagger-compiler and its dependencies first, then the other processors.',
  },
  libraryNeedsDagger1: {
    code: 'DM027',
    severity: 'warning',
    title: 'A library is built on Dagger 1',
    remedy: 'Dagger 1 and 2 cannot share a class path. Move to a release of the library that does without Dagger 1.',
  },
  lockedDependencies: {
    code: 'DM028',
    severity: 'warning',
    title: 'A lock or checksum file lists Dagger 1',
    remedy: 'Have Gradle write it again, with --write-locks or --write-verification-metadata sha256.',
  },
  unknownJavaLevel: {
    code: 'DM029',
    severity: 'warning',
    title: 'The Java level may be too low for Dagger 2',
    remedy: 'Make sure that the project compiles at source and target level 7 or higher.',
  },
  processingOff: {
    code: 'DM030',
    severity: 'warning',
    title: 'Annotation processing is switched off',
    remedy: 'Dagger 2 has no fallback on reflection. Remove the setting, or run dagger-compiler in a step of its own.',
  },
  hiddenLibraries: {
    code: 'DM031',
    severity: 'warning',
    title: 'A component may need libraries that another project keeps to itself',
    remedy:
      'If the compiler cannot access a class that the other project provides or injects, declare its library there with `api`.',
  },
  kotlinNotProcessed: {
    code: 'DM032',
    severity: 'error',
    title: 'Kotlin code needs kapt, which cannot be set up for it',
    remedy: 'Set kapt up by hand, with dagger-compiler among its processors, and run again.',
  },
  processorCannotRun: {
    code: 'DM033',
    severity: 'error',
    title: 'Dagger 2’s processor cannot be kept apart from the project’s Guava',
    remedy:
      'Give the processor a path of its own (`annotationProcessor` in Gradle, `annotationProcessorPaths` in Maven) and run again.',
  },
  kotlinTooNew: {
    code: 'DM040',
    severity: 'error',
    title: 'The requested Dagger release cannot read the project’s Kotlin',
    remedy: 'Leave out --dagger-version, or ask for a newer release.',
  },
  kotlinMayNotFit: {
    code: 'DM041',
    severity: 'warning',
    title: 'Dagger’s processor may not run with the project’s Kotlin',
    remedy:
      'Put the kotlin-metadata-jvm of the project’s Kotlin release on the processor path, beside dagger-compiler.',
  },
} as const satisfies Record<string, CatalogueEntry>;
