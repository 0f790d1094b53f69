import {
  analyse,
  crossCheck,
  plan,
  render,
  UserError,
  type CrossCheck,
  type CrossCheckOptions,
  type Finding,
} from '../../cli/driver/index.js';

export interface Row {
  readonly name: string;
  /** The status of the migration, or `failed` if the folder could not be read. */
  readonly migration: string;
  readonly checked?: CrossCheck;
  readonly seconds?: number;
  readonly reason: string;
}

export const header = [
  '| Project | Migration | Cross-check | Entries | Bindings | Variants | Seconds | Reason |',
  '| --- | --- | --- | ---: | ---: | ---: | ---: | --- |',
];

/** Migrates a tree in memory and cross-checks the result. Nothing is written. */
export async function measure(name: string, dir: string, options: CrossCheckOptions): Promise<Row> {
  try {
    const analysis = await analyse(dir);
    const migration = plan(analysis);
    if (migration.status !== 'ready') return { name, migration: migration.status, reason: codesOf(migration.findings) };
    const start = performance.now();
    const checked = await crossCheck(analysis, migration, render(analysis, migration.changes), options);
    const seconds = (performance.now() - start) / 1000;
    const reason = checked.findings[0] ? `${codesOf(checked.findings)}: ${checked.findings[0].message}` : '';
    return { name, migration: migration.status, checked, seconds, reason };
  } catch (error) {
    if (error instanceof UserError) return { name, migration: 'failed', reason: error.message };
    throw error;
  }
}

function codesOf(findings: readonly Finding[]) {
  return [...new Set(findings.filter(({ severity }) => severity === 'error').map(({ code }) => code))].join(', ');
}

export function rowLine({ name, migration, checked, seconds, reason }: Row) {
  const counts = [checked?.entries, checked?.bindings, checked?.variants.length];
  const cells = [name, migration, checked?.verdict, ...counts, seconds?.toFixed(1), reason.slice(0, 120)];
  const literal = (cell: unknown) => `${cell ?? ''}`.replace(/\p{Cc}/gu, ' ').replace(/[\\|<*_`[]/g, '\\$&');
  return `| ${cells.map(literal).join(' | ')} |`;
}

export function totals(rows: readonly Row[]) {
  const migrated = rows.flatMap(({ checked }) => checked ?? []);
  const inJava = migrated.filter(({ findings }) => !findings.some(({ code }) => code === 'DM562'));
  const having = (verdict: CrossCheck['verdict']) => inJava.filter((checked) => checked.verdict === verdict);
  const sum = (field: 'entries' | 'bindings') => having('agree').reduce((total, checked) => total + checked[field], 0);
  return (
    `${migrated.length} of ${rows.length} migrate, ${inJava.length} of them with all wiring in Java. Of those, ` +
    `${having('agree').length} agree (${sum('entries')} entries, ${sum('bindings')} bindings), ` +
    `${having('differ').length} differ, and ${having('cannot-judge').length} cannot be judged.`
  );
}
