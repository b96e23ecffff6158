import type { App } from '../model/types/app.ts'
import type { Entry } from '../model/types/entry.ts'
import type { Neighbourhood } from '../model/queries/neighbours.ts'
import type { Migration, Problem, Problems, Rule, SourceContext, TagContext } from '../model/types/rule.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Stack } from '../model/types/stack.ts'
import type { Settings } from './settings.ts'
import { departureFor } from '../frameworks/index.ts'
import { UNHEAD } from '../model/types/dialect.ts'
import { setAmong } from '../model/queries/neighbours.ts'
import { optionsOf } from './settings.ts'

export interface Found extends Problem {
  rule: Rule
}

export interface CheckOptions {
  rules: readonly Rule[]
  settings: Settings
  migration?: Migration
}

/** Input for unhead has the meaning of the app's own library, until the app moves off that. */
function dialectOf({ dialect }: Entry, stack: Stack, migration: Migration | undefined): Entry['dialect'] {
  return dialect === UNHEAD && migration?.from !== stack.dialect.name ? stack.dialect : dialect
}

function withDifferences(migration: Migration | undefined): Migration | undefined {
  return migration && { ...migration, differences: departureFor(migration.from)?.differences }
}

function collect(found: Found[], rule: Rule, problems: Problems | undefined): void {
  for (const problem of problems ?? []) found.push({ ...problem, rule })
}

/** Runs the tag, entry and file rules on one file. */
export function checkFile(
  file: SourceFile,
  stack: Stack,
  around: () => Neighbourhood,
  { rules, settings, migration }: CheckOptions,
): Found[] {
  const found: Found[] = []
  const isSet = setAmong(() => file.entries.flatMap(entry => entry.tags))
  const contextFor = (dialect: Entry['dialect']): SourceContext & TagContext => ({
    stack,
    migration: withDifferences(migration),
    dialect,
    isSet,
    around,
    options: {},
  })
  const shared = contextFor(stack.dialect)
  const entries = file.entries.map(entry => ({
    entry,
    context: { ...contextFor(dialectOf(entry, stack, migration)), entry },
  }))
  for (const rule of rules) {
    if (!rule.file && !rule.entry && !rule.tag) continue
    const options = rule.options && optionsOf(rule, file.path, settings)
    if (rule.file) collect(found, rule, rule.file(file, options ? { ...shared, options } : shared))
    for (const { entry, context: plain } of entries) {
      const context = options ? { ...plain, options } : plain
      if (rule.entry) collect(found, rule, rule.entry(entry, context))
      if (rule.tag) for (const tag of entry.tags) collect(found, rule, rule.tag(tag, context))
    }
  }
  return found
}

export function checkApp(app: App, root: string, stack: Stack, { rules, settings, migration }: CheckOptions): Found[] {
  const found: Found[] = []
  const context = { stack, migration: withDifferences(migration), dialect: UNHEAD }
  for (const rule of rules)
    collect(found, rule, rule.app?.(app, { ...context, options: optionsOf(rule, root, settings) }))
  return found
}
