export const ExitCode = {
  /** Migrated, or would be; nothing to do; or the review was left with its decisions saved. */
  done: 0,
  /** Blocked, `check` or the cross-check found an error, or `--verify` failed. The project is as it was. */
  blocked: 1,
  /** Bad usage, a limit passed, an I/O error, or the cross-check cannot judge. The project is as it was. */
  unusable: 2,
  /** Written, but work by hand remains. */
  workRemains: 3,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];
