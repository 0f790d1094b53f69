// The runner's workers are processes that share nothing, so they agree through marker files. Those are in the
// temporary folder, as a dry run must leave the project alone.
import { createHash } from 'node:crypto';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** One worker's view of the others. */
export class Workers {
  private readonly prefix: string;
  private readonly markers = new Set<string>();

  constructor(private readonly runnerPid: number) {
    this.prefix = `dagger-migrate-run-${runnerPid}-`;
    if (this.isOnlyWorker) return;
    this.mark('reading');
    process.once('exit', () => this.markers.forEach((marker) => this.unmark(marker)));
  }

  /** Whether this worker is to migrate the project. Of two that ask, at least one sees the other, and steps back. */
  async claim(root: string): Promise<boolean> {
    if (this.isOnlyWorker) return true;
    const project = createHash('sha256').update(root).digest('hex').slice(0, 16);
    const [asking, owning] = [`asks-${project}`, `owns-${project}`];
    for (;;) {
      this.mark(asking);
      const isContested = this.otherIs(asking);
      const isTaken = this.otherIs(owning);
      if (!isContested && !isTaken) this.mark(owning);
      this.unmark(asking);
      if (isTaken || !isContested) return !isTaken;
      await sleep(10 + Math.random() * 50);
    }
  }

  /**
   * Resolves when the runner has no file left to read. It would report a deleted file as an error, and Windows cannot
   * replace an open one. While this worker holds on to its files, the others take all the rest.
   */
  async untilAllIsRead(): Promise<void> {
    // Or the owners of two projects would wait for each other.
    this.unmark('reading');
    const hasOpenReads = (): boolean => process.getActiveResourcesInfo().includes('FSReqCallback');
    while (hasOpenReads() || (!this.isOnlyWorker && this.otherIs('reading'))) await sleep(20);
  }

  private get isOnlyWorker(): boolean {
    return this.runnerPid === process.pid;
  }

  private mark(state: string): void {
    this.unmark(state);
    writeFileSync(this.markerPath(state), '', { flag: 'wx' });
    this.markers.add(state);
  }

  private unmark(state: string): void {
    rmSync(this.markerPath(state), { force: true });
    this.markers.delete(state);
  }

  private markerPath(state: string): string {
    return join(tmpdir(), `${this.prefix}${state}-${process.pid}`);
  }

  private otherIs(state: string): boolean {
    const start = `${this.prefix}${state}-`;
    return readdirSync(tmpdir())
      .filter((name) => name.startsWith(start))
      .map((name) => Number(name.slice(start.length)))
      .some((pid) => pid !== process.pid && isRunning(pid));
  }
}

/** A killed worker leaves its markers behind. */
function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
