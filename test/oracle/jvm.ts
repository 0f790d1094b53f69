import { spawn } from 'node:child_process';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export interface Answer {
  readonly ok: boolean;
  readonly printed: string;
}

// Dagger's processors reach into javac, which JDK 17 allows only when told to.
const javacInternals = ['api', 'code', 'file', 'main', 'model', 'parser', 'platform', 'processing', 'tree', 'util'].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);
const options = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms256m', '-Xmx1g', '-XX:ReservedCodeCacheSize=160m'];

function start() {
  const source = fileURLToPath(new URL('Oracle.java', import.meta.url));
  const child = spawn('java', [...options, ...javacInternals, source], { stdio: ['pipe', 'pipe', 'inherit'] });
  // If the JVM has died, the missing answer reports it.
  child.stdin.on('error', () => {});
  return { child, answers: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
}

/** One warm JVM that compiles and runs, one job at a time. It starts on demand, and again after a job has ended it. */
export class Jvm {
  private process: ReturnType<typeof start> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  compile(processorPath: readonly string[], javacArguments: readonly string[]) {
    return this.enqueue(['compile', processorPath.join(delimiter), ...javacArguments], 200_000);
  }

  run(classPath: readonly string[], mainClass: string, timeoutMs = 60_000) {
    return this.enqueue(['run', classPath.join(delimiter), mainClass], timeoutMs);
  }

  stop() {
    this.process?.child.kill('SIGKILL');
    this.process = undefined;
  }

  private enqueue(job: string[], timeoutMs: number) {
    const answer = this.queue.then(() => this.perform(job, timeoutMs));
    this.queue = answer.catch(() => {});
    return answer;
  }

  private async perform(job: string[], timeoutMs: number): Promise<Answer> {
    const { child, answers } = (this.process ??= start());
    // Java cannot safely stop a thread, so a program that hangs costs the JVM.
    const timer = setTimeout(() => child.kill('SIGKILL'), timeoutMs);
    child.stdin.write(`${job.join('\t')}\n`);
    const line = await answers.next();
    clearTimeout(timer);
    if (line.done) {
      const printed = child.killed ? `did not end within ${timeoutMs} ms` : 'ended the JVM, as System.exit does';
      this.stop();
      return { ok: false, printed };
    }
    const [verdict, printed = ''] = line.value.split(' ');
    return { ok: verdict === 'ok', printed: Buffer.from(printed, 'base64').toString() };
  }
}
