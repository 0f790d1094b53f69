/** An error blocks the migration, a warning asks for a look, a note only informs. */
export type Severity = 'error' | 'warning' | 'note';

export interface CatalogueEntry {
  readonly code: string;
  readonly severity: Severity;
  readonly title: string;
  readonly remedy: string;
}
