import { catalogue, inReadingOrder, type Finding } from '../findings/index.js';
import { wiringFaults } from './checks/wiring-faults.js';
import type { Analysis } from './infer-wiring.js';

/**
 * Faults in the Dagger 1 wiring, and those of a migration's findings that block it or concern the old code.
 *
 * @param inManifests The simple names of the classes that Android creates.
 */
export function checkWiring(
  analysis: Analysis,
  findings: readonly Finding[],
  inManifests: ReadonlySet<string>,
): Finding[] {
  const kept = findings.filter(
    ({ severity, code }) =>
      severity === 'error' || code === catalogue.prunedCombination.code || code === catalogue.neverRuns.code,
  );
  // Where graphs are unknown, anything may be used or installed there.
  const isComplete = !analysis.findings.some(
    ({ severity, code }) => severity === 'error' && code !== catalogue.graphAlwaysFails.code,
  );
  const faults = wiringFaults(analysis.wirings, inManifests).filter(
    ({ severity }) =>
      isComplete && (severity === 'error' || !findings.some(({ code }) => code === catalogue.graphAlwaysFails.code)),
  );
  return inReadingOrder([...kept, ...faults]);
}
