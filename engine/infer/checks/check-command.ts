import type { Analysis } from '../infer-wiring.js';
import { wiringFaults } from './wiring-faults.js';
import { catalogue } from '../../findings/catalogue.js';
import type { Finding } from '../../findings/finding.js';
import { inReadingOrder, plan } from '../../../cli/driver/pipeline.js';

/** Faults in the Dagger 1 wiring, and whatever would block a migration. */
export function check(analysis: Analysis): Finding[] {
  const { findings } = plan(analysis);
  const kept = findings.filter(
    ({ severity, code }) =>
      severity === 'error' || code === catalogue.prunedCombination.code || code === catalogue.neverRuns.code,
  );
  // Where graphs are unknown, anything may be used or installed there.
  const isComplete = !analysis.findings.some(
    ({ severity, code }) => severity === 'error' && code !== catalogue.graphAlwaysFails.code,
  );
  const faults = wiringFaults(analysis.wirings).filter(
    ({ severity }) =>
      isComplete && (severity === 'error' || !findings.some(({ code }) => code === catalogue.graphAlwaysFails.code)),
  );
  return inReadingOrder([...kept, ...faults]);
}
