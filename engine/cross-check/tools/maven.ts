import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findProgram, inScratch, pathFolders, run, type Surroundings } from './surroundings.js';

export type MavenAnswer = { readonly paths: readonly string[] } | { readonly failure: string };

/**
 * Has the user's Maven fetch files, so that its mirrors and proxies apply. It runs on a project of its own making.
 * With `alone`, what the files depend on is left out, as it always is for an Android library.
 */
export async function askMaven(
  coordinates: readonly string[],
  alone: boolean,
  surroundings: Surroundings,
): Promise<MavenAnswer> {
  const maven = findProgram('mvn', pathFolders(surroundings));
  if (!maven) return { failure: 'Maven is not on the path' };
  const what = alone ? `${coordinates.length} of Dagger's jars` : coordinates.join(' and ');
  surroundings.onDownload(`Asking Maven for ${what}. It downloads what its repository lacks.`);
  surroundings.onProgress('Waiting for Maven');
  return inScratch(surroundings, async (folder) => {
    writeFileSync(join(folder, 'pom.xml'), pom(coordinates, alone));
    const args = [
      '-B',
      '-q',
      'dependency:build-classpath',
      '-Dmdep.outputFile=classpath.txt',
      '-DoutputEncoding=UTF-8',
    ];
    // Maven ends before the optimising compiler would pay off. Of two such flags the last counts, which is the user's.
    const MAVEN_OPTS = `-XX:TieredStopAtLevel=1 ${surroundings.environment.MAVEN_OPTS ?? ''}`;
    const environment = { ...surroundings.environment, MAVEN_OPTS };
    const { succeeded, output } = await run({ ...surroundings, environment }, maven, args, folder);
    if (succeeded) return { paths: readFileSync(join(folder, 'classpath.txt'), 'utf8').trim().split(delimiter) };
    return { failure: `Maven failed: ${/ERROR\S* (.*)/.exec(output)?.[1] ?? output.trim().split('\n')[0]}` };
  });
}

function pom(coordinates: readonly string[], alone: boolean): string {
  const nothingElse = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';
  const dependencies = coordinates.map((coordinate) => {
    const [group, artifact, version, type = 'jar'] = coordinate.split(':');
    return `<dependency>
      <groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version><type>${type}</type>
      ${alone || type === 'aar' ? nothingElse : ''}
    </dependency>`;
  });
  return `<project>
    <modelVersion>4.0.0</modelVersion>
    <groupId>dagger-migrate</groupId><artifactId>cross-check</artifactId><version>1</version>
    <dependencies>${dependencies.join('')}</dependencies>
  </project>`;
}
