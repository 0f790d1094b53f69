import { entryOf } from '../../common/collections.js';

interface Entry<Row> {
  readonly rows: Map<string, Row>;
  /** The rows as they were last handed out. */
  listed: readonly Row[];
  round: number;
  isOpen: boolean;
  /** A computation that needs this one read it before it was done. */
  wasReadEarly: boolean;
  /** Nothing that went into it can still grow, so later rounds keep it as it is. */
  isFinal: boolean;
  failure?: unknown;
}

function rowsOf<Row>(entry: Entry<Row>): readonly Row[] {
  if (entry.listed.length < entry.rows.size) entry.listed = [...entry.rows.values()];
  return entry.listed;
}

/**
 * Answers questions that may depend on themselves, as `graph = graph.plus(module)` does. Such a question gets the rows
 * found so far, and all is asked again until no answer grows.
 */
export class Fixpoint {
  private round = 0;
  private isStable = true;
  /** How often an answer that can still grow has been handed out. */
  private provisionalReads = 0;

  solve<Result>(ask: () => Result): Result {
    for (;;) {
      this.round++;
      this.isStable = true;
      const result = ask();
      if (this.isStable) return result;
    }
  }

  table<Row>(keyOf: (row: Row) => string): (question: string, compute: () => Row[]) => readonly Row[] {
    const entries = new Map<string, Entry<Row>>();
    return (question, compute) => {
      const entry = entryOf<string, Entry<Row>>(entries, question, () => ({
        rows: new Map(),
        listed: [],
        round: -1,
        isOpen: false,
        wasReadEarly: false,
        isFinal: false,
      }));
      if (entry.failure) throw entry.failure;
      if (entry.isOpen) {
        entry.wasReadEarly = true;
        this.provisionalReads++;
        return rowsOf(entry);
      }
      if (entry.round !== this.round && !entry.isFinal) this.refresh(entry, keyOf, compute);
      if (!entry.isFinal) this.provisionalReads++;
      return rowsOf(entry);
    };
  }

  private refresh<Row>(entry: Entry<Row>, keyOf: (row: Row) => string, compute: () => Row[]): void {
    // A first run may be given up halfway, once it knows what it needs. What read it early has then seen too little.
    const before = entry.round < 0 ? -1 : entry.rows.size;
    Object.assign(entry, { round: this.round, isOpen: true, wasReadEarly: false });
    const { provisionalReads } = this;
    try {
      for (const row of compute()) entryOf(entry.rows, keyOf(row), () => row);
    } catch (failure) {
      entry.failure = failure;
      throw failure;
    } finally {
      entry.isOpen = false;
    }
    entry.isFinal = provisionalReads === this.provisionalReads;
    if (entry.wasReadEarly && entry.rows.size > before) this.isStable = false;
  }
}
