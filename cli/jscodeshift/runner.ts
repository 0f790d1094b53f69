// What jscodeshift passes to a transform. Declared here, so that the package need not depend on it.

export type Transform = (file: { readonly path: string }, api: RunnerApi, options: RunnerOptions) => Promise<void>;

export interface RunnerApi {
  readonly report?: (message: string) => void;
}

/** The runner's own options, and every flag that it does not know, read as JSON where that works. */
export type RunnerOptions = Readonly<Record<string, unknown>>;
