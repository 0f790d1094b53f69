// A finding that holds for some build variants only names them.
import type { Finding } from './finding.js';

interface Varied {
  readonly variants: readonly { readonly name: string }[];
}

/** Marks what was found in the code of these variants. Equal findings of others join it later. */
export function foundIn({ variants }: Varied, findings: readonly Finding[]): Finding[] {
  const names = variants.map(({ name }) => name);
  return findings.map((each) => ({ ...each, variants: names }));
}

const mostNames = 6;

/** Turns the marks into words, once all findings are joined. */
export function namingVariants(project: Varied, findings: readonly Finding[]): Finding[] {
  return findings.map(({ variants, ...found }) => {
    const names = project.variants.map(({ name }) => name).filter((name) => variants?.includes(name) ?? true);
    if (names.length === project.variants.length) return found;
    const more = names.length > mostNames ? ` and ${names.length - mostNames} more` : '';
    const label = names.length === 1 ? 'variant' : 'variants';
    return { ...found, message: `${found.message} (only in ${label} ${names.slice(0, mostNames).join(', ')}${more})` };
  });
}
