export interface PlanOptions {
  readonly daggerVersion?: string;
  /** Plan what can be planned although something blocks, and mark each open place with a TODO. */
  readonly partial?: boolean;
  /** Also offer `@BindsInstance`, static providers and multibindings, as optional changes. */
  readonly idioms?: boolean;
  /** Also offer dagger.android, as optional changes. */
  readonly android?: boolean;
  /** Ids of optional changes to do without. */
  readonly declined?: ReadonlySet<string>;
  /** New names for generated types, by `GeneratedName.id`. They win over the config file's. */
  readonly names?: Readonly<Record<string, string>>;
}
