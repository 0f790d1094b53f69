import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';

interface Options {
  readonly cwd: string;
  readonly env?: Record<string, string>;
  readonly columns?: number;
  readonly rows?: number;
}

/** Runs Node in a real pseudo-terminal, and keeps the screen that a user would see. */
export class Terminal {
  /** All that was printed, with its escape sequences. */
  raw = '';
  readonly exited: Promise<number>;
  readonly emulator;
  private readonly process;
  private hasExited = false;

  constructor(args: string[], { cwd, env, columns = 80, rows = 24 }: Options) {
    this.emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.process = spawn(process.execPath, args, {
      name: 'xterm-256color',
      cols: columns,
      rows,
      cwd,
      env: { ...process.env, NO_COLOR: '', VISUAL: '', EDITOR: '', ...env },
    });
    this.process.onData((data) => {
      this.raw += data;
      this.emulator.write(data);
    });
    this.exited = new Promise((resolve) =>
      this.process.onExit(({ exitCode, signal }) =>
        this.emulator.write('', () => resolve(signal ? 128 + signal : exitCode)),
      ),
    );
    void this.exited.then(() => (this.hasExited = true));
  }

  /** With the scrollback, of which the review's own screen has none. */
  get screen() {
    const buffer = this.emulator.buffer.active;
    const lines = Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row)!);
    return lines.map((line, row) => (row === 0 || line.isWrapped ? '' : '\n') + line.translateToString(true)).join('');
  }

  /** Waits until the screen shows the text. The time limit only turns a hang into a readable failure. */
  async shows(wanted: string | RegExp) {
    const isShown = () => (typeof wanted === 'string' ? this.screen.includes(wanted) : wanted.test(this.screen));
    const deadline = Date.now() + 60_000;
    while (!isShown()) {
      if (this.hasExited || Date.now() > deadline)
        throw new Error(`The screen never showed ${wanted}:\n${this.screen}`);
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  }

  async press(keys: string, wanted: string | RegExp) {
    this.process.write(keys);
    await this.shows(wanted);
  }

  /** Presses the last keys, and resolves to the exit code. */
  finish(keys: string) {
    this.process.write(keys);
    return this.exited;
  }

  resize(columns: number, rows: number) {
    this.emulator.resize(columns, rows);
    this.process.resize(columns, rows);
  }

  /** As when its window is closed: the program's input and output are gone, and it gets SIGHUP. */
  close() {
    (this.process as unknown as { destroy(): void }).destroy();
    return this.exited;
  }

  kill(signal = 'SIGKILL') {
    this.process.kill(signal);
  }
}
