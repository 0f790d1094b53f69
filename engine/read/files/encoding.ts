import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

export interface Encoding {
  readonly name: string;
  /** The byte-order mark that the file starts with, or no bytes. */
  readonly mark: Buffer;
  readonly isGuess: boolean;
}

const noMark = Buffer.alloc(0);
const marks: readonly (readonly [string, Buffer])[] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
];
const doubleByte = ['shift_jis', 'gbk', 'big5'];

let loaded: typeof Iconv | undefined;

/** Loaded on demand, as most projects are all UTF-8. */
function iconv(): typeof Iconv {
  return (loaded ??= createRequire(import.meta.url)('iconv-lite') as typeof Iconv);
}

export function decode(bytes: Buffer, name: string): string {
  if (name === 'utf-8' || name === 'latin1') return bytes.toString(name);
  return iconv().decode(bytes, name, { stripBOM: false });
}

export function encode(text: string, name: string): Buffer {
  if (name === 'utf-8' || name === 'latin1') return Buffer.from(text, name);
  return iconv().encode(text, name, { addBOM: false });
}

/** Always answers with an encoding in which decoding and encoding give back the very same bytes. */
export function detectEncoding(bytes: Buffer, declared: string | undefined): Encoding {
  const [markedName, mark = noMark] = marks.find(([, start]) => startsWith(bytes, start)) ?? [];
  const body = bytes.subarray(mark.length);
  const name = [markedName ?? unmarkedUtf16(bytes), usable(declared), 'utf-8'].find(
    (candidate) => candidate !== undefined && roundTrips(body, candidate),
  );
  return { name: name ?? guess(body), mark, isGuess: name === undefined };
}

/** Whether another reading of the bytes would see other backslashes, and so end a string elsewhere. */
export function guessMatters(bytes: Buffer): boolean {
  const backslashes = (name: string): number => decode(bytes, name).split('\\').length;
  return doubleByte.some((name) => roundTrips(bytes, name) && backslashes(name) !== backslashes('latin1'));
}

function startsWith(bytes: Buffer, start: Buffer): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}

function usable(declared: string | undefined): string | undefined {
  const name = declared?.toLowerCase().replace(/^(x-|ms(?=9))/, (prefix) => (prefix === 'ms' ? 'cp' : ''));
  // UTF-16 shows in the bytes, and any even number of them would pass for it.
  if (name === undefined || /^utf-?(8|16|32)/.test(name)) return undefined;
  return iconv().encodingExists(name) ? name : undefined;
}

function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
}

function roundTrips(bytes: Buffer, name: string): boolean {
  return name === 'utf-8' ? isUtf8(bytes) : encode(decode(bytes, name), name).equals(bytes);
}

function guess(bytes: Buffer): string {
  const western = roundTrips(bytes, 'windows-1252') ? 'windows-1252' : 'latin1';
  let best = { name: western, score: plausibility(decode(bytes, western), westernText) };
  for (const name of doubleByte.filter((candidate) => roundTrips(bytes, candidate))) {
    const text = decode(bytes, name);
    // Japanese bytes also decode as rare Chinese characters, so kana settle it.
    const score = plausibility(text, easternText) + (/[\u3041-\u30fa]/.test(text) ? 0.1 : 0);
    if (score > best.score) best = { name, score };
  }
  return best.name;
}

/** Accented letters stand beside plain ones, and signs such as dashes stand alone. */
const westernText = /(?<=[a-z])[À-ÿ]|[À-ÿ](?=[a-z])|(?<![^\0-\x7f])[^\0-\x7f](?![^\0-\x5b\x5d-\x7f])/gi;
/** Ideographs and kana are seldom found in the middle of a Latin word. */
const easternText = /(?<![a-z])[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]|[\u3000-\u30ff\u4e00-\u9fff](?![a-z])/gi;

function plausibility(text: string, expected: RegExp): number {
  return (text.match(expected)?.length ?? 0) / (text.match(/[^\0-\x7f]/g)?.length ?? 1);
}
