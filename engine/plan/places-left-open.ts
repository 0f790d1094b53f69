import type { Finding } from '../findings/index.js';
import type { Analysis } from '../infer/index.js';
import type { Plan } from './result/plan.js';

/** For `--partial`: the errors that a TODO can mark. */
export function placesLeftOpen({ project }: Analysis, errors: readonly Finding[]): Plan['openPlaces'] {
  const sources = new Map(project.sources.map((source) => [source.path, source]));
  return errors.flatMap((finding) => {
    const file = finding.location && sources.get(finding.location.path);
    return file ? { finding, file } : [];
  });
}
