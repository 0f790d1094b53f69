import type { Span } from '../../common/project-file.js';
import {
  coordinatesIn,
  coordinatesOf,
  dagger1Group,
  dagger2Group,
  gradleDagger1,
  gradleDagger2,
  isDagger,
  isDagger1,
  isDagger2,
  isOutside,
  namesDagger1InParts,
  positionalCoordinates,
  sliceText,
  spanKey,
  tokenize,
  unknownText,
  type Action,
  type Coordinates,
  type GradleBuild,
  type ScriptValue,
  type Text,
} from '../../read/index.js';
import type { BuildEdits } from '../dependencies/build-edits.js';

/** SHA-256 of the jars on Maven Central, for builds that pin them with gradle-witness. */
const checksums: Readonly<Record<string, string>> = {
  'dagger:2.50': 'ab96beb6bd3c291a4bb974a28f41e2c7e5db1f8143ac7e6c0a70bc82f8764ab8',
  'dagger:2.60.1': 'b012d0df527b51bfcd8953d5fcb4d022a45ebe66010d6f181ede68d1572b5cb2',
  'dagger-compiler:2.50': '763823a64b9d886fcf8782d7d231463672f4081eef5b731c5a74113ac2ed3be0',
  'dagger-compiler:2.60.1': '5894b1d5acfbfd11a9ef4cbbe3471a6697d50549b967576e123bd9cd397575a6',
};

/** Turns Dagger 1's coordinates into Dagger 2's where each part of them is written. */
export function rewriteGradleCoordinates(
  build: GradleBuild,
  version: string,
  alignsDagger2: boolean,
  edits: BuildEdits,
): void {
  const actions = build.projects.flatMap((project) => project.actions);
  const forcing = actions.filter(forcesDagger);
  const shared = findShared(build, actions, forcing);
  const found = gradleDagger1(build);

  for (const { group, name, version: old } of found) {
    replaceText(group, dagger2Group, shared, edits);
    if (!/^dagger(-compiler)?$/.test(name.text) && !name.text.includes(unknownText)) {
      edits.report('uneditableBuild', spanOf(name), `Dagger 2 has no counterpart of ${name.text}.`, {
        remedy: 'Remove it from the build and run again.',
      });
    } else if (old && /^[0-9a-f]{64}$/.test(old.text)) {
      const checksum = checksums[`${name.text}:${version}`];
      if (checksum !== undefined) replaceText(old, checksum, shared, edits);
      else {
        edits.report('uneditableBuild', spanOf(old), `The checksum of ${name.text} ${version} is not known.`, {
          remedy: 'Leave out --dagger-version, or remove this line and pin the new jar afterwards.',
        });
      }
    } else if (old) replaceText(old, version, shared, edits);
  }
  for (const { version: present } of alignsDagger2 ? gradleDagger2(build) : [])
    if (present && present.text !== version && /^2\./.test(present.text)) replaceText(present, version, shared, edits);
  for (const {
    args: [forced],
    span,
  } of forcing) {
    if (forced?.kind === 'text') replaceText(forced, version, shared, edits);
    else edits.report('uneditableBuild', span, 'This forces a version of Dagger that cannot be worked out.');
  }
  if (forcing.length === 0) reportMissingVersions(actions, found, edits);
  renameGroup(build, actions, edits);
  reportLeftovers(build, actions, edits);
}

/** Whatever still names Dagger 1 was not understood, and must not pass in silence. */
function reportLeftovers({ scripts }: GradleBuild, actions: readonly Action[], edits: BuildEdits): void {
  const message = 'This names Dagger 1 in a way that cannot be rewritten.';
  for (const { span } of actions.filter(namesDagger1InParts)) edits.report('uneditableBuild', span, message);
  for (const { file, dialect } of scripts) {
    if (isOutside(file.path) || !file.text.includes(dagger1Group)) continue;
    for (const { kind, text, start, end } of tokenize(file.text, dialect)) {
      const isCoordinates = kind === 'string' && text.replace(/^["']+/, '').startsWith(`${dagger1Group}:`);
      if (isCoordinates && edits.overlapping({ file, start, end }).length === 0) {
        edits.report('uneditableBuild', { file, start, end }, message);
      }
    }
  }
}

function spanOf({ pieces: [first] }: Text): Span | undefined {
  return first?.use ?? first?.origin;
}

/** `useVersion` under a test for Dagger's group, or a version constraint in the block of a Dagger dependency. */
function forcesDagger({ path, conditions, within }: Action): boolean {
  if (path.at(-1) === 'useVersion') {
    return conditions.some(({ file, start, end }) => /\bdagger\b/i.test(file.text.slice(start, end)));
  }
  const dependency = within?.within;
  return (
    /^(strictly|require|prefer)$/.test(path.at(-1) ?? '') &&
    dependency !== undefined &&
    coordinatesIn(dependency).some(isDagger1)
  );
}

interface Shared {
  /** Where the values are written that something other than Dagger also uses. */
  readonly values: ReadonlySet<string>;
  /** The places that spell out the coordinates of other libraries too, as the body of a loop does. */
  readonly places: ReadonlySet<string>;
}

function isEitherDagger(coordinates: Coordinates): boolean {
  return isDagger1(coordinates) || isDagger2(coordinates);
}

function findShared({ interpreter }: GradleBuild, actions: readonly Action[], forcing: readonly Action[]): Shared {
  const shared = new Set<string>();
  const seen = new Set<ScriptValue>();
  const note = (value: ScriptValue): void => {
    const coordinates = coordinatesOf(value);
    if (seen.has(value) || (coordinates && isEitherDagger(coordinates))) return;
    seen.add(value);
    if (value.kind === 'list') value.items.forEach(note);
    if (value.kind === 'map') value.entries.forEach(note);
    if (value.kind === 'text') for (const { origin } of value.pieces) if (origin) shared.add(spanKey(origin));
  };
  for (const action of actions) {
    const [name, ...deeper] = action.path;
    const onlyDefines = action.kind !== 'call' && deeper.length === 0 && name !== 'version' && name !== 'group';
    const positional = positionalCoordinates(action.args);
    const isExclusion = action.path.at(-1) === 'exclude';
    if (!onlyDefines && !isExclusion && !forcing.includes(action) && !(positional && isEitherDagger(positional)))
      action.args.forEach(note);
  }
  const places = new Set<string>();
  for (const value of interpreter.computed) {
    const library = coordinatesOf(value);
    if (library === undefined || isEitherDagger(library)) continue;
    [value, library.group, library.version ?? value].forEach(note);
    for (const { use, origin } of [...library.group.pieces, ...(library.version?.pieces ?? [])]) {
      const place = use ?? origin;
      if (place) places.add(spanKey(place));
    }
  }
  return { values: shared, places };
}

/** Changes a variable where only Dagger uses it, and otherwise puts a literal in the place of its use. */
function replaceText(old: Text, text: string, shared: Shared, edits: BuildEdits): void {
  const { origin, use, isUncertain } = old.pieces[0] ?? {};
  const isOwn = origin && !isUncertain && !shared.values.has(spanKey(origin)) && !isOutside(origin.file.path);
  const place = spanOf(old);
  if (!isOwn && place && shared.places.has(spanKey(place))) {
    return edits.report('uneditableBuild', place, 'Other libraries get their coordinates here too.', {
      remedy: 'Declare Dagger on a line of its own and run again.',
    });
  }
  if (origin && old.pieces.length === 1 && (isOwn || use === undefined)) {
    return edits.replace(origin, isNumber(origin) ? `'${text}'` : text);
  }
  const done = new Set<string>();
  for (const piece of old.pieces) {
    const span = piece.use ?? piece.origin;
    if (span === undefined) {
      return edits.report(
        'uneditableBuild',
        spanOf(old),
        `"${old.text}" is computed in a way that cannot be changed to ${text}.`,
      );
    }
    if (!done.has(spanKey(span)))
      edits.replace(span, `${piece.use?.before ?? ''}${done.size === 0 ? text : ''}${piece.use?.after ?? ''}`);
    done.add(spanKey(span));
  }
}

/** A version written as the number 1.2 would lose the last digit of 2.50. */
function isNumber({ file, start, end }: Span): boolean {
  const around = file.text.slice(start - 1, end + 1);
  return file.path.endsWith('.gradle') && /^[\s=:]\d+\.\d+[\s,;\])]?$/.test(around);
}

function reportMissingVersions(actions: readonly Action[], found: readonly Coordinates[], edits: BuildEdits): void {
  for (const action of actions.filter(({ path }) => path[0] === 'dependencies' && path.length === 2)) {
    for (const { name } of coordinatesIn(action).filter(isDagger1)) {
      if (found.some((other) => other.name.text === name.text && other.version)) continue;
      if (found.some((other) => other.name.text === name.text)) {
        edits.report(
          'uneditableBuild',
          action.span,
          `The version of ${name.text} is set in a place that was not found.`,
        );
      }
    }
  }
}

/** The group on its own, as in exclusions and resolution rules. */
function renameGroup({ interpreter, projects }: GradleBuild, actions: readonly Action[], edits: BuildEdits): void {
  const kept = new Set<string>();
  for (const { path, within, args, span } of actions) {
    const library =
      within && coordinatesIn(within).find((one) => !isDagger(one, 'dagger') && !isDagger(one, 'dagger-compiler'));
    const group = args[0]?.kind === 'map' ? args[0].entries.get('group') : args[0];
    if (path.at(-1) !== 'exclude' || !library || group?.kind !== 'text' || group.text !== dagger1Group) continue;
    // The exclusion is what keeps that library's Dagger 1 off the class path.
    for (const { origin } of group.pieces) if (origin) kept.add(spanKey(origin));
    edits.report(
      'libraryNeedsDagger1',
      span,
      `${library.name.text} depends on Dagger 1. This exclusion stays, and any part of it that uses Dagger 1 will fail.`,
    );
  }
  for (const value of [
    ...interpreter.computed,
    ...projects.flatMap(({ properties }) => [...properties.entries.values()]),
  ]) {
    if (value.kind !== 'text' || !/^com\.squareup\.dagger(:[*.]*)?$/.test(value.text)) continue;
    const { pieces } = sliceText(value, 0, dagger1Group.length);
    const origin = pieces.length === 1 ? pieces[0]?.origin : undefined;
    if (!origin || kept.has(spanKey(origin)) || isOutside(origin.file.path)) continue;
    edits.replace(origin, dagger2Group);
  }
}
