import type { Span, TextFile } from '../../common/project-file.js';
import { isBelow } from '../../common/versions.js';
import { dagger1Group, dagger2Group, Element, nameOf, readXml, tokenize, type Project } from '../../read/index.js';
import { lineEnd, type BuildEdits } from '../dependencies/build-edits.js';
import { guavaFor } from '../dependencies/guava.js';
import { isolateInMoxie, moxieSteps } from './moxie-processor-path.js';

/** Rewrites the coordinates in Moxie, Ivy and sbt files. Returns whether there were any. */
export function rewriteOtherBuilds(project: Project, version: string, edits: BuildEdits): boolean {
  const readers: Record<string, (file: TextFile) => (readonly [Span, Span | undefined])[]> = {
    'build.moxie': moxieCoordinates,
    'ivy.xml': ivyCoordinates,
    'build.sbt': sbtCoordinates,
  };
  const found = project.builds.otherFiles.flatMap((file) => readers[nameOf(file.path)]?.(file) ?? []);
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

function sbtCoordinates(file: TextFile): (readonly [Span, Span | undefined])[] {
  const tokens = tokenize(file.text, 'kotlin');
  const inside = (index: number): Span | undefined => {
    const token = tokens[index];
    return token?.kind === 'string' ? { file, start: token.start + 1, end: token.end - 1 } : undefined;
  };
  return tokens.flatMap(({ text }, index) => {
    const group = text === `"${dagger1Group}"` && tokens[index + 1]?.text === '%' ? inside(index) : undefined;
    return group ? [[group, inside(index + 4)]] : [];
  });
}
