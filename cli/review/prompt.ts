import {
  AbortPromptError,
  createPrompt,
  ExitPromptError,
  useEffect,
  useKeypress,
  useRef,
  useState,
  type KeypressEvent,
} from '@inquirer/core';
import { styleOf } from '../terminal/output.js';
import { frame, scrolled } from './frame.js';
import { screenOf } from './screens.js';
import type { Key, Request, Session } from './session.js';

const clearScreen = '\x1b[2J\x1b[H';
// The alternate screen, as in `less`, leaves the user's scrollback as it was.
const enterScreen = `\x1b[?1049h${clearScreen}`;
const leaveScreen = '\x1b[?25h\x1b[?1049l';
const cursor = { shown: '\x1b[?25h', hidden: '\x1b[?25l' };

const prompt = createPrompt<Request, { session: Session }>(({ session }, done) => {
  // The session lives outside the prompt, so that it survives Ctrl-C and a visit to the editor.
  const [, setVersion] = useState({});
  const redraw = (): void => setVersion({});
  const top = useRef<number | undefined>(undefined);

  const style = styleOf(process.stdout);
  // A character in the last column would make the terminal, or inquirer, start another row.
  const narrower = { ...style, width: style.width - 1 };
  const screen = screenOf(session, narrower);
  const view = frame(screen, top.current, process.stdout.rows || 24, narrower);
  const isTyping = session.dialog !== undefined && 'text' in session.dialog;
  if (top.current !== undefined && screen.rowAt) session.row = screen.rowAt[view.topLine] ?? 0;

  useKeypress((event, readline) => {
    readline.clearLine(0);
    const key = keyOf(event);
    // In a list the arrows move the selection.
    const newTop = screen.focus === undefined && !isTyping ? scrolled(key, view) : undefined;
    if (key === 'ctrl-z' || key === 'ctrl-l') process.stdout.write(clearScreen);
    else if (newTop !== undefined) top.current = newTop;
    else {
      const request = session.press(key);
      if (request) return done(request);
      top.current = undefined;
    }
    redraw();
  });

  useEffect((readline) => {
    const onResize = (): void => {
      process.stdout.write(clearScreen);
      redraw();
    };
    process.stdout.on('resize', onResize);
    readline.on('SIGTSTP', suspend);
    // It repeats the errors of standard input, which end the review already.
    readline.on('error', () => {});
    return () => void process.stdout.off('resize', onResize);
  }, []);

  useEffect(() => void process.stdout.write(isTyping ? cursor.shown : cursor.hidden), [isTyping]);
  return view.lines.join('\n');
});

/** Hands the keys to the session until it asks for something else. */
export async function ask(session: Session, signal: AbortSignal): Promise<Request> {
  process.stdout.write(enterScreen);
  try {
    return await prompt({ session }, { signal, clearPromptOnDone: true });
  } catch (error) {
    if (error instanceof ExitPromptError || error instanceof AbortPromptError) return 'leave';
    throw error;
  } finally {
    process.stdout.write(leaveScreen);
  }
}

function keyOf(event: KeypressEvent): Key {
  const { name = '', ctrl, sequence = '' } = event as Partial<KeypressEvent> & { sequence?: string };
  if (ctrl) return `ctrl-${name}`;
  if (/^\P{Cc}$/u.test(sequence)) return sequence;
  // Alt-y has the name `y`, and must not pass for it.
  return name === 'enter' ? 'return' : name.length > 1 ? name : 'unknown';
}

/** Ctrl-Z. Readline's own handling would leave the shell on the alternate screen, and the input paused afterwards. */
function suspend(): void {
  process.stdout.write(leaveScreen);
  process.stdin.setRawMode(false);
  // To the whole job, as the terminal would send it: a wrapper such as npx has to stop too.
  process.kill(0, 'SIGTSTP');
  process.stdin.setRawMode(true);
  process.stdout.write(enterScreen);
}
