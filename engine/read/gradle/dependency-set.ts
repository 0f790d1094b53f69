import { gap, plainText, splitText } from '../project/traced-text.js';
import { dictionary, type Dictionary, type Value } from './script-values.js';

/** The coordinates that the argument of Spring's `dependencySet` gives an `entry`, or without a name all of them. */
export function dependencySetEntry(set: Value | undefined, name: Value = plainText(gap)): Dictionary | undefined {
  const [group, version] =
    set?.kind === 'map'
      ? [set.entries.get('group'), set.entries.get('version')]
      : set?.kind === 'text'
        ? splitText(set, ':')
        : [];
  return group && version && dictionary(Object.entries({ group, name, version }));
}
