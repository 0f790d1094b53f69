import { ExitCode } from '../common/exit-code.js';
import { projectFolder } from '../common/project-folder.js';
import { count } from '../common/wording.js';
import { undo } from '../driver/index.js';
import { print } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';

export function undoCommand(dir: string): ExitCode {
  const { restored } = undo(projectFolder(dir));
  print(process.stdout, ({ colors }) => [
    ...restored.map((path) => `  ${visible(path)}`),
    colors.bold(`Undone: restored ${count(restored.length, 'file')}.`),
  ]);
  return ExitCode.done;
}
