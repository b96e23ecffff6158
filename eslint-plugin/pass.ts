import type { Rule } from 'eslint'
import type { Result } from '../src/engine/result.ts'
import type { Migration } from '../src/model/types/rule.ts'
import { absolute } from '../src/files/paths.ts'
import { isSourceFile } from '../src/files/walk.ts'
import { departures } from '../src/frameworks/index.ts'
import { Failure } from '../src/model/types/failure.ts'
import { isRecord } from '../src/project/apps/manifests.ts'
import { couldMatter } from '../src/engine/open.ts'
import { checkText } from './check-text.ts'
import { checkScriptBlock, isScriptBlock } from './oxlint.ts'

function migrationIn({ unhead }: Rule.RuleContext['settings']): Migration | undefined {
  const migration = isRecord(unhead) ? unhead.migration : undefined
  if (migration === undefined) return undefined
  if (isRecord(migration)) {
    const { to, from, ...rest } = migration
    const isKnownTarget = to === undefined || to === 3
    const isKnownLibrary = from === undefined || (typeof from === 'string' && departures.has(from))
    if (isKnownTarget && isKnownLibrary && Object.keys(rest).length === 0) return { to, from }
  }
  const libraries = [...departures.keys()].map(name => `"${name}"`).join(' or ')
  throw new Failure(
    'bad-config',
    `settings.unhead.migration takes an object with "to" (3) and "from" (${libraries}), both optional.`,
  )
}

/** `<input>` or `<text>`, which ESLint calls a text that has no file. */
const NO_FILE = /(?:^|[\\/])<\w+>$/

/**
 * One run of the linter over one text.
 * Every rule joins it before the first asks for results, so the text is analysed once.
 */
class Pass {
  readonly ruleIds = new Set<string>()
  readonly matters: boolean
  private readonly context: Rule.RuleContext
  private readonly filename: string
  private readonly text: string
  private readonly path: string
  private found?: Result[]

  constructor(context: Rule.RuleContext) {
    this.context = context
    this.filename = context.filename
    this.text = context.sourceCode.text
    this.path = absolute(context.cwd, NO_FILE.test(this.filename) ? 'text.tsx' : this.filename)
    this.matters = isSourceFile(this.path) && couldMatter(this.path, this.text)
  }

  isOpenTo({ filename, sourceCode }: Rule.RuleContext): boolean {
    return !this.found && filename === this.filename && sourceCode.text === this.text
  }

  results(): Result[] {
    if (this.found) return this.found
    this.found = []
    const check = isScriptBlock(this.context, this.path) ? checkScriptBlock : checkText
    const options = { only: [...this.ruleIds], migration: migrationIn(this.context.settings) }
    this.found = check(this.path, this.text, options)
    return this.found
  }
}

// Not a map by source code: oxlint reuses one such object for every file.
let latest: Pass | undefined

export function passFor(context: Rule.RuleContext): Pass {
  if (!latest?.isOpenTo(context)) latest = new Pass(context)
  return latest
}
