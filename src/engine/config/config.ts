export const LEVEL_NAMES = ['off', 'info', 'warn', 'error'] as const
/** `usePageSeo`, `$seo`. It has no Unicode classes, since the JSON schema shares it and some editors know none. */
export const IDENTIFIER = /^[A-Za-z_$\u00A1-\uFFFF][\w$\u00A1-\uFFFF]*$/
/** More than the `!` that negates a glob: `!dist`, but not `!`. */
export const NAMES_FILES = /[^!]/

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
  /** For an editor, in a JSON config: `./node_modules/unhead-lint/dist/config.schema.json`. */
  $schema?: string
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

/** The path of the one config for all files, or `false` for none. Without a choice, each file gets its nearest. */
export type ConfigChoice = string | false

/** Gives a config its types. */
export function defineConfig(config: Config): Config {
  return config
}
