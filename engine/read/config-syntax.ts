import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import type { TextFile } from '../common/project-file.js';
import { locate, UserError } from '../findings/index.js';

/** The keys and list positions that lead to a value. */
export type JsonPath = readonly (string | number)[];

export interface JsonDocument {
  readonly value: unknown;
  /** The line of a value, or of the nearest one around it if it is missing. */
  lineOf(path: JsonPath): number;
}

/** The library recurses, and no config comes near this. */
const maximumDepth = 100;

/** Reads JSON that may have comments and trailing commas. `name` stands for the file in messages. */
export function readJsonWithComments(file: TextFile, name: string): JsonDocument {
  // Loaded on demand, as most projects have no config file.
  const jsonc = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  const refuse = (offset: number, reason: string): never => {
    const { line, column } = locate(file, offset);
    throw new UserError(`${name} is not valid JSON: ${reason} at line ${line}, column ${column}.`);
  };
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > maximumDepth) refuse(offset, 'nested too deeply');
  };
  const leave = (): void => void depth--;
  const options = { allowTrailingComma: true };
  jsonc.visit(
    file.text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      // The library's names, such as `CommaExpected`, read well as words.
      onError: (error, offset) =>
        refuse(
          offset,
          jsonc
            .printParseErrorCode(error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase(),
        ),
    },
    options,
  );
  const root = jsonc.parseTree(file.text, [], options) ?? refuse(0, 'value expected');
  const lineOf = (path: JsonPath): number => {
    const node = jsonc.findNodeAtLocation(root, [...path]);
    if (node === undefined) return lineOf(path.slice(0, -1));
    return locate(file, (node.parent?.type === 'property' ? node.parent : node).offset).line;
  };
  return { value: jsonc.getNodeValue(root), lineOf };
}
