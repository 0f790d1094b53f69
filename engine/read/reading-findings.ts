import { isUtf8 } from 'node:buffer';
import { finding, locate, type Finding, type Location } from '../findings/index.js';
import { guessMatters } from './files/encoding.js';
import { languageOf, type FileTree } from './files/file-tree.js';
import { isOutside, joinPath } from './files/paths.js';
import { readTextFile, type EncodedFile } from './files/text-file.js';
import type { BuildUnit } from './project/build-unit.js';
import { isAdapter, mentionsDagger, SourceFolders, type BuildSourceFile } from './project/source-files.js';
import type { Builds } from './read-builds.js';

function atDagger(file: EncodedFile): Location {
  return locate(file, Math.max(0, file.text.search(/\bdagger\.|ObjectGraph/)));
}

/** Sources that the build compiles and this tool does not read: ignored ones, and those behind links that lead out. */
export function unreadSources(tree: FileTree, units: readonly BuildUnit[]): Finding[] {
  const folders = new SourceFolders(units);
  const roots = units.flatMap(({ sourceSets }) => sourceSets.flatMap((sourceSet) => sourceSet.folders));
  const firstUse = (path: string): EncodedFile | undefined => {
    if (folders.claims(path) === undefined && !roots.some((root) => `${root}/`.startsWith(`${path}/`)))
      return undefined;
    return tree
      .peek(path)
      .filter(
        (inner) =>
          languageOf(inner) &&
          !isAdapter(inner) &&
          !/(^|\/)(\.?generated|gen)\//.test(inner) &&
          folders.claims(inner)?.length,
      )
      .map((inner) => readTextFile(tree.root, inner))
      .find(mentionsDagger);
  };
  const findings: Finding[] = [];
  for (const path of tree.ignoredPaths) {
    const file = firstUse(path);
    if (file)
      findings.push(
        finding('ignoredSource', atDagger(file), `Git ignores ${path}, so its use of Dagger is not migrated.`),
      );
  }
  for (const { path, target } of tree.links.filter((link) => isOutside(link.target))) {
    const file = firstUse(path);
    const message = `This code uses Dagger, but ${path} is a link to ${target}, outside the folder being migrated.`;
    if (file) findings.push(finding('linkedSource', atDagger(file), message));
  }
  return findings;
}

/** One note for each folder that uses Dagger although no build was seen to compile it. */
export function undeclaredSources(files: readonly BuildSourceFile[]): Finding[] {
  const firstByUnit = new Map(
    files
      .filter(mentionsDagger)
      .reverse()
      .map((file) => [file.sourceSet.unit, file]),
  );
  return [...firstByUnit.values()]
    .reverse()
    .map((file) =>
      finding(
        'undeclaredSources',
        atDagger(file),
        `No Gradle or Maven build was seen to compile ${file.sourceSet.root || 'this folder'}. It is migrated as code of its own.`,
      ),
    );
}

export function guessedEncodings(files: readonly BuildSourceFile[]): Finding[] {
  const isWiring = (file: EncodedFile): boolean => mentionsDagger(file) || file.searchBytes.includes('@Inject');
  return files
    .filter((file) => !isUtf8(file.bytes) && file.encoding.isGuess && isWiring(file) && guessMatters(file.bytes))
    .map((file) =>
      finding(
        'guessedEncoding',
        locate(file, Math.max(0, file.text.search(/[\u0080-\uffff]/))),
        `The build names no encoding that fits this file. It was read as ${file.encoding.name}; in another, its strings would end elsewhere.`,
      ),
    );
}

/** Says what cannot be seen when the folder is only a part of a build. */
export function partialView(tree: FileTree, { gradleBuilds, poms }: Omit<Builds, 'adapters'>): Finding[] {
  const modules = [...new Set(poms.flatMap((pom) => pom.lineage))].flatMap((pom) =>
    pom.own('modules', 'module').map(({ text }) => tree.normalize(joinPath(pom.folder, text))),
  );
  const projects = gradleBuilds
    .flatMap((build) => build.projects)
    .filter(({ script }) => script)
    .map(({ folder }) => folder);
  const unseen = [...new Set([...modules, ...projects])].filter(
    (folder) => isOutside(folder) && !/^[./]+$/.test(folder),
  );
  if (unseen.length === 0) return [];
  const listed = unseen.slice(0, 5).join(', ') + (unseen.length > 5 ? ` and ${unseen.length - 5} more` : '');
  return [
    finding(
      'partOfLargerBuild',
      undefined,
      `This folder is part of a larger build. The code in ${listed} was not read and is not migrated.`,
    ),
  ];
}
