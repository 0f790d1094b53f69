import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { delimiter } from 'node:path';
import { createInterface } from 'node:readline';
import { jobLines, readAnswer, sourcesOf, type Answer } from './job-lines.js';
import type { Job } from './job.js';
import { checkerClasses, javacExports } from './tools/checker-classes.js';
import { dagger1, dagger2 } from './tools/dagger-jars.js';
import { findJdk } from './tools/jdk.js';
import { MissingTool } from './tools/missing-tool.js';
import type { Surroundings } from './tools/surroundings.js';

/** Keeps JVMs running from one cross-check to the next, which makes the later ones several times as fast. */
export class CrossCheckSession {
  /** A JVM has one release of Dagger 2 on its class path. */
  private readonly jvms = new Map<string, Jvm>();
  private lastJob: Promise<unknown> = Promise.resolve();

  /** Not part of the API. Has the Java side do a job; the jobs of one session take turns. */
  run(job: Job, daggerVersion: string, surroundings: Surroundings): Promise<Answer[]> {
    const answers = this.lastJob.then(async () => {
      const withAndroid = job.variants.some(({ after }) => after.some(({ text }) => text.includes('dagger.android.')));
      const key = `${daggerVersion} ${withAndroid}`;
      const earlier = this.jvms.get(key);
      const jvm = earlier?.isRunning ? earlier : await startJvm(daggerVersion, withAndroid, surroundings);
      this.jvms.set(key, jvm);
      return jvm.ask(job, surroundings);
    });
    this.lastJob = answers.catch(() => {});
    return answers;
  }

  /** Ends the JVMs. Until then they keep the process alive. */
  async close(): Promise<void> {
    const running = [...this.jvms.values()];
    this.jvms.clear();
    await Promise.all(running.map((jvm) => jvm.stop()));
  }
}

async function startJvm(version: string, withAndroid: boolean, surroundings: Surroundings): Promise<Jvm> {
  surroundings.onProgress("Looking for a JDK and Dagger's jars");
  const jdk = await findJdk(surroundings);
  const old = await dagger1(surroundings);
  const now = await dagger2(version, withAndroid, jdk, surroundings);
  const classes = await checkerClasses(jdk, now, surroundings);
  const args = [
    // A check ends before the optimising compiler or a concurrent collector would pay off.
    ...['-XX:TieredStopAtLevel=1', '-XX:+UseParallelGC', '-XX:-UsePerfData', '-Xms512m', '-Duser.language=en'],
    // This collector would otherwise take gigabytes for short-lived objects.
    '-XX:MaxNewSize=384m',
    // Dagger and javac load so many classes that the default would cause several full collections.
    '-XX:MetaspaceSize=256m',
    ...javacExports,
    `-Ddagger1.runtime=${old.runtime.join(delimiter)}`,
    `-Ddagger1.compiler=${old.compiler.join(delimiter)}`,
    `-Ddagger2.runtime=${now.runtime.join(delimiter)}`,
    ...['-cp', [classes, ...now.compiler].join(delimiter), 'crosscheck.Main'],
  ];
  return new Jvm(spawn(jdk.java, args, { env: surroundings.environment }));
}

/** A running `crosscheck.Main`. It ends by itself when its input does, so it cannot outlive this process. */
class Jvm {
  isRunning = true;
  private readonly lines: AsyncIterator<string>;
  private readonly ended: Promise<void>;
  private complaints = '';

  constructor(private readonly child: ChildProcessWithoutNullStreams) {
    this.lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    this.ended = new Promise((done) => child.on('close', () => done()));
    child.on('exit', () => (this.isRunning = false));
    child.on('error', (error) => (this.complaints += error.message));
    child.stderr.setEncoding('utf8').on('data', (text) => (this.complaints += text));
    // If it has ended, its output ends too, and that is reported.
    child.stdin.on('error', () => {});
  }

  async ask(job: Job, { signal, onProgress, environment }: Surroundings): Promise<Answer[]> {
    const sources = sourcesOf(job);
    const answers: Answer[] = [];
    const stop = (): void => void this.stop();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', stop);
    this.complaints = '';
    this.child.stdin.write(jobLines(job, sources));
    try {
      for (let line = await this.lines.next(); !line.done; line = await this.lines.next()) {
        const answer = readAnswer(line.value, sources);
        if (answer?.kind === 'progress') onProgress(phaseOf(job, answer));
        else if (answer) answers.push(answer);
        else this.complaints += `${line.value}\n`;
        if (answer?.kind === 'end') return answers;
      }
    } finally {
      signal?.removeEventListener('abort', stop);
      if (environment.DEBUG) process.stderr.write(this.complaints);
    }
    await this.ended;
    signal?.throwIfAborted();
    throw new MissingTool(
      `the JVM ended before it had answered: ${this.complaints.trim().split('\n').slice(-3).join(' ') || 'it gave no reason'}`,
      'If it lacks memory, give it more with JAVA_TOOL_OPTIONS=-Xmx4g.',
    );
  }

  stop(): Promise<void> {
    this.isRunning = false;
    this.child.kill('SIGKILL');
    return this.ended;
  }
}

function phaseOf({ variants }: Job, { variant, phase }: Answer & { kind: 'progress' }): string {
  return variants.length > 1
    ? `Cross-checking ${variant + 1} of ${variants.length}: ${phase}`
    : `Cross-checking: ${phase}`;
}
