import type { Span, TextFile } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import {
  dagger1Group,
  dagger2Group,
  Element,
  isSbtFile,
  nameOf,
  readXml,
  tokenize,
  type Project,
} from '../../read/index.js';
import { lineEnd, type BuildEdits } from '../dependencies/build-edits.js';
import { guavaFor } from '../dependencies/guava.js';
import { isolateInMoxie, moxieSteps } from './moxie-processor-path.js';

type SbtToken = ReturnType<typeof tokenize>[number] & { readonly file: TextFile };

/** Rewrites the coordinates in Moxie, Ivy and sbt files. Returns whether there were any. */
export function rewriteOtherBuilds(project: Project, version: string, edits: BuildEdits): boolean {
  const readers: Record<string, (file: TextFile) => (readonly [Span, Span | undefined])[]> = {
    'build.moxie': moxieCoordinates,
    'ivy.xml': ivyCoordinates,
  };
  const sbtFiles = project.builds.otherFiles.filter(({ path }) => isSbtFile(path));
  const found = project.builds.otherFiles.flatMap((file) =>
    sbtFiles.includes(file) ? sbtCoordinates(file, sbtFiles) : (readers[nameOf(file.path)]?.(file) ?? []),
  );
  for (const [group, old] of found) {
    edits.replace(group, dagger2Group);
    if (old) edits.replace(old, version);
    else edits.report('uneditableBuild', group, 'The version of this dependency is not written beside it.');
  }
  for (const [group] of found) {
    const { file, start } = group;
    const guava = /\bguava(?:-jdk5)?(?::|" % "|"[^>]*\brev=")(\d[\d.]*)/.exec(file.text)?.[1];
    if (!file.text.slice(start, lineEnd(file.text, start)).includes('dagger-compiler')) continue;
    const isMoxie = file.path.endsWith('.moxie');
    if (isMoxie && isolateInMoxie(project, group, edits)) continue;
    if (!isBelow(guava, guavaFor(version))) continue;
    const message = `Dagger 2’s processor needs Guava ${guavaFor(version)}, and fails on one class path with this build’s ${guava}.`;
    edits.report(
      'processorOnClassPath',
      { file, start, end: start },
      message,
      isMoxie ? { remedy: moxieSteps } : undefined,
    );
  }
  const [first] = found[0] ?? [];
  if (first && !found.some(([{ file }]) => file.text.includes('dagger-compiler'))) {
    const message = 'Dagger 1 could do without its processor. Dagger 2 cannot, and this file does not name it.';
    edits.report('addDaggerByHand', first, message);
  }
  return found.length > 0;
}

function moxieCoordinates(file: TextFile): (readonly [Span, Span])[] {
  return tokenize(file.text, 'toml').flatMap(({ parts: [part] = [] }) => {
    const [group, name, version] = part ? file.text.slice(part.start, part.end).split(/[:@]/) : [];
    if (!part || group !== dagger1Group || name === undefined || version === undefined) return [];
    const start = part.start + group.length + name.length + 2;
    return [
      [
        { file, start: part.start, end: part.start + group.length },
        { file, start, end: start + version.length },
      ],
    ];
  });
}

function ivyCoordinates(file: TextFile): (readonly [Span, Span | undefined])[] {
  const root = readXml(file);
  return (root instanceof Element ? root.all('dependencies', 'dependency') : []).flatMap((element) => {
    const group = element.attribute('org') === dagger1Group ? element.attributeSpan('org') : undefined;
    return group ? [[group, element.attributeSpan('rev')]] : [];
  });
}

/** A version that is a name is changed where it is defined, if nothing but Dagger uses it. */
function sbtCoordinates(file: TextFile, files: readonly TextFile[]): (readonly [Span, Span | undefined])[] {
  if (!file.text.includes(dagger1Group)) return [];
  const read = (one: TextFile): SbtToken[] => tokenize(one.text, 'kotlin').map((token) => ({ ...token, file: one }));
  const inside = (token: SbtToken | undefined): Span | undefined =>
    token?.kind === 'string' ? { file: token.file, start: token.start + 1, end: token.end - 1 } : undefined;
  const versionAt = (tokens: readonly SbtToken[], index: number): SbtToken | undefined => {
    if (tokens[index]?.text !== `"${dagger1Group}"` || tokens[index + 1]?.text !== '%') return undefined;
    let last = index + 4;
    while (tokens[last]?.kind !== 'string' && tokens[last + 1]?.text === '.') last += 2;
    return tokens[index + 3]?.text === '%' ? tokens[last] : undefined;
  };
  const all = files.flatMap(read);
  const versions = new Set(all.map((_, index) => versionAt(all, index)));
  const definition = (name: string): Span | undefined => {
    const [only, other] = all.flatMap((token, index) => (token.text === name && !versions.has(token) ? index : []));
    const isDefined = only !== undefined && other === undefined && all[only + 1]?.text === '=';
    return isDefined && !all.some(({ text }) => text.includes(`$${name}`)) ? inside(all[only + 2]) : undefined;
  };
  return all.flatMap((token, index) => {
    const isGroup = token.file === file && token.text === `"${dagger1Group}"` && all[index + 1]?.text === '%';
    const [group, version] = [isGroup ? inside(token) : undefined, versionAt(all, index)];
    return group ? [[group, version && (inside(version) ?? definition(version.text))]] : [];
  });
}
