// Control characters can move the cursor or retitle the window, and the bidirectional ones reorder what is read.
// eslint-disable-next-line no-control-regex
const hidden = /[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Makes the user's text safe to show on one line: whatever is not a glyph, a space or a tab is spelt out. */
export function visible(text: string): string {
  return text.replace(hidden, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`;
  });
}

/** Also replaces tabs, whose width depends on where they land. */
export function visibleCode(line: string): string {
  return visible(line).replaceAll('\t', '    ');
}
