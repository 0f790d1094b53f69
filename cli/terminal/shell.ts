/** One word of a command that the user may paste, or that a shell is to run. */
export function shellWord(text: string, platform: NodeJS.Platform = process.platform): string {
  // No Windows path holds a double quote.
  if (platform === 'win32') return /^[\w@+:./\\-]+$/.test(text) ? text : `"${text}"`;
  return /^[\w@%+:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A folder as an argument of this tool, where it must not read as a flag or a command. */
export function folderWord(dir: string): string {
  return shellWord(/^(-|(graph|check|undo)$)/.test(dir) ? `./${dir}` : dir);
}
