import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Dagger } from './dagger-jars.js';
import type { Jdk } from './jdk.js';
import { MissingTool } from './missing-tool.js';
import { cacheFolder, inScratch, run, type Surroundings } from './surroundings.js';

/** javac's public API cannot resolve only some classes, tell where a name is, or share a platform between runs. */
export const javacExports = ['api', 'platform', 'tree'].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);

/** The Java side. In the built package this code is part of one file, in `dist/cli/driver`. */
export function javaSources(): string[] {
  const here = dirname(fileURLToPath(import.meta.url));
  const folder = basename(here) === 'tools' ? join(here, '../java') : join(here, '../../engine/cross-check/java');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.java'));
  return names.sort().map((name) => join(folder, name));
}

/** Compiles the Java side once for each JDK and release of Dagger 2, and gives the folder of its classes. */
export async function checkerClasses(jdk: Jdk, dagger2: Dagger, surroundings: Surroundings): Promise<string> {
  const sources = javaSources();
  const compilerJar = dagger2.compiler.map((jar) => basename(jar)).find((name) => name.startsWith('dagger-compiler'));
  const digest = createHash('sha256').update(`${jdk.version} ${compilerJar}`);
  for (const source of sources) digest.update(readFileSync(source));
  const classes = join(cacheFolder(surroundings), 'classes', digest.digest('hex').slice(0, 16));
  if (existsSync(classes)) return classes;

  surroundings.onProgress('Compiling the cross-check, for this once');
  await inScratch(surroundings, async (folder) => {
    const draft = join(folder, 'classes');
    const options = ['-J-XX:TieredStopAtLevel=1', '-proc:none', '-nowarn', '-encoding', 'UTF-8', ...javacExports];
    const args = [...options, '-cp', dagger2.compiler.join(delimiter), '-d', draft, ...sources];
    const { succeeded, output } = await run(surroundings, jdk.javac, args);
    if (!succeeded) {
      throw new MissingTool(
        `the cross-check does not compile with JDK ${jdk.version} and ${compilerJar}: ${/error: .*/.exec(output)?.[0] ?? output}`,
        'Use a JDK and a Dagger release that it is tested with, such as JDK 17 and --dagger-version 2.50.',
      );
    }
    mkdirSync(dirname(classes), { recursive: true });
    try {
      renameSync(draft, classes);
    } catch (error) {
      // Another run may have been quicker.
      if (!existsSync(classes)) throw error;
    }
  });
  return classes;
}
