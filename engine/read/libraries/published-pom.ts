// The pom that was published with a sources jar, which says what the library is called and what it needs.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { TextFile } from '../../common/project-file.js';
import { UserError } from '../../findings/index.js';
import { readTextFile } from '../files/text-file.js';
import { readXml } from '../files/xml-reader.js';
import { Element } from '../files/xml.js';
import { Pom } from '../maven/pom.js';

/** The pom inside the files, or beside the jar: in its folder, or in Gradle's cache in a folder next to that. */
export function publishedPom(source: string, files: readonly TextFile[]): Pom | undefined {
  const path = resolve(source);
  const name = `${basename(path).replace(/(-sources)?(\.(jar|zip))?$/, '')}.pom`;
  const folder = dirname(path);
  const isCached = /^[0-9a-f]{30,40}$/.test(basename(folder));
  const folders = isCached ? readdirSync(dirname(folder)).map((hash) => join(dirname(folder), hash)) : [folder];
  const packed = files.filter((file) => /^(META-INF\/maven\/[^/]+\/[^/]+\/)?pom\.xml$/.test(file.path));
  const file = firstFile(folders.map((each) => join(each, name))) ?? (packed.length === 1 ? packed[0] : undefined);
  return file && withParents(file, folder, 0);
}

function withParents(file: TextFile, folder: string, depth: number): Pom {
  const root = readXml(file);
  if (!(root instanceof Element)) throw new UserError(`${file.path} is not well-formed XML: ${root.message}.`);
  const pom = new Pom(root, '');
  const [group = '', name = '', version = ''] = ['groupId', 'artifactId', 'version'].map(
    (part) => root.first('parent', part)?.text,
  );
  if (depth > 16 || ![group, name, version].every((part) => /^\w[\w.-]*$/.test(part))) return pom;
  // In a Maven repository the folders spell the group, the artifact and the version.
  const repository = resolve(folder, '../..', ...pom.group.split('.').map(() => '..'));
  const parent = firstFile(
    [folder, join(repository, ...group.split('.'), name, version)].map((each) => join(each, `${name}-${version}.pom`)),
  );
  pom.parent = parent && withParents(parent, dirname(parent.path), depth + 1);
  return pom;
}

function firstFile(paths: readonly string[]): TextFile | undefined {
  const path = paths.find((each) => existsSync(each) && statSync(each).isFile());
  return path === undefined ? undefined : readTextFile('', path);
}
