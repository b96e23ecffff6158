export type ConfigLevel = 'off' | 'info' | 'warn' | 'error'

/** By rule id: a level, or a level and the rule's options. */
export type RulesConfig = Record<string, ConfigLevel | [ConfigLevel] | [ConfigLevel, Record<string, number>]>

export interface Override {
  /** Globs, relative to the config file. */
  files: string | string[]
  rules: RulesConfig
}

/** What `unhead.config.ts` exports. */
export interface Config {
  rules?: RulesConfig
  /** Globs of files and folders that are not reported on or fixed, relative to the config file. */
  ignores?: string[]
  /** Other settings for some files. A later one wins. */
  overrides?: Override[]
  /** Functions and components from other packages that set head tags. */
  wrappers?: string[]
  /** Where the built site is served, with its base path. The default of `--site-url`. */
  siteUrl?: string
}

/** Gives a config its types. */
export function defineConfig(config: Config): Config {
  return config
}
