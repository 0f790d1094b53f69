/** The JDK or one of Dagger's jars cannot be had. The check then ends without a verdict. */
export class MissingTool extends Error {
  constructor(
    message: string,
    /** What to install or set. */
    readonly remedy: string,
  ) {
    super(message);
  }
}
