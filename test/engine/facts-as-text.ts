import { methodsIn, typeReferencesWith, usagesOf } from '../../engine/read/facts/usages.js';
import type { FileFacts } from '../../engine/read/facts/declaration-facts.js';

const leadsBack = new Set(
  'file scope method owner outer parent enclosingMethod creation field source read known'.split(' '),
);

/** All that is known of a file, for comparing two readings of it. */
export function factsAsText(file: FileFacts) {
  const words = [...new Set(file.source.text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu)), 'this', 'new'];
  // These come first, as they must find what has not been read yet.
  const usages = words.map((word) => usagesOf(file, word).map(({ kind, start }) => `${kind} ${start}`));
  const strings = typeReferencesWith(file, 'String').filter(({ name }) => name === 'String');
  const { packageName, packageRange, imports, comments, types } = file;
  const bodies = methodsIn(file).map(({ body }) => body);
  const references = strings.map(({ start }) => start).sort();
  return JSON.stringify(
    { packageName, packageRange, imports, comments, types, bodies, usages, references, errorAt: file.errorAt },
    (key, value) => {
      if (leadsBack.has(key)) return value?.start;
      return key === 'body' && value?.qualifiedName ? value.qualifiedName : value;
    },
    1,
  );
}
