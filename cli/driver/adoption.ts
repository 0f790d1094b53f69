// With `--adopt`, the stages see the project as it would be with the libraries' source in it. Only writing makes it so.
import type { Finding, Location } from '../../engine/findings/index.js';
import { planAdoption } from '../../engine/plan/index.js';
import { readLibraries, readProject, type Config, type Project } from '../../engine/read/index.js';

export function readWithLibraries(dir: string, { exclude }: Config, sources: readonly string[]): Project {
  const onDisk = readProject(dir, { exclude });
  if (sources.length === 0) return onDisk;
  const { adoption, findings } = planAdoption(
    onDisk,
    sources.map((source) => readLibraries(source, onDisk)),
  );
  const project = readProject(dir, { exclude, adoption });
  return { ...project, findings: [...findings, ...project.findings] };
}

/** A blocked run writes nothing, so its findings must lead to files and lines that the user has. */
export function asOnDisk({ adoption }: Project, found: Finding): Finding {
  const { location } = found;
  const file = location && adoption?.files.get(location.path);
  if (!location || !file) return found;
  if (file.onDisk) return { ...found, location: sameLineIn(file.onDisk.text, location) };
  const origin = `This file comes from ${file.source}. To change it, adopt a folder with your own copy of that source.`;
  return { ...found, remedy: `${found.remedy}\n${origin}` };
}

function sameLineIn(text: string, location: Location): Location {
  const alike = text.split(/\r\n|\r|\n/).flatMap((line, index) => (line === location.text ? index + 1 : []));
  const [nearest] = alike.sort((a, b) => Math.abs(a - location.line) - Math.abs(b - location.line));
  return { ...location, line: nearest ?? location.line };
}
