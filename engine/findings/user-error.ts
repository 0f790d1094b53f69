/** Bad usage, a limit passed or an I/O error. The command line prints the message alone and exits with 2. */
export class UserError extends Error {}
