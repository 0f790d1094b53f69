import { plainText, splitText, unknownText } from '../project/traced-text.js';
import { dictionary, type Dictionary, type ScriptValue } from './script-values.js';

/** The coordinates that the argument of Spring's `dependencySet` gives an `entry`, or without a name all of them. */
export function dependencySetEntry(
  set: ScriptValue | undefined,
  name: ScriptValue = plainText(unknownText),
): Dictionary | undefined {
  const [group, version] =
    set?.kind === 'map'
      ? [set.entries.get('group'), set.entries.get('version')]
      : set?.kind === 'text'
        ? splitText(set, ':')
        : [];
  return group && version && dictionary(Object.entries({ group, name, version }));
}
