import type { Rule } from 'eslint'
import type { Migration } from '../src/model/types/rule.ts'
import type { Request } from './live-project.ts'
import type { PassMember } from './reports.ts'
import { absolute } from '../src/files/paths.ts'
import { isSourceFile } from '../src/files/walk.ts'
import { departures } from '../src/frameworks/index.ts'
import { Failure } from '../src/model/types/failure.ts'
import { isRecord } from '../src/project/apps/manifests.ts'
import { checkText } from './check-text.ts'
import { isOptional } from './names.ts'
import { checkScriptBlock, isScriptBlock } from './oxlint.ts'
import { reportAll } from './reports.ts'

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

function requestOf(members: readonly PassMember[], migration: Migration | undefined): Request {
  const rules = members.flatMap(member => member.rules)
  const forced = members.flatMap(member => (member.role === 'all' ? member.rules.filter(isOptional) : []))
  return { only: [...new Set(rules.map(({ id }) => id))], forced: forced.map(({ id }) => id), migration }
}

/**
 * One run of the linter over one text.
 * Every rule joins it before the first is run, so the text is analysed once.
 */
class Pass {
  readonly members: PassMember[] = []
  private readonly context: Rule.RuleContext
  private readonly filename: string
  private readonly text: string
  private hasRun = false

  constructor(context: Rule.RuleContext) {
    this.context = context
    this.filename = context.filename
    this.text = context.sourceCode.text
  }

  isOpenTo({ filename, sourceCode }: Rule.RuleContext): boolean {
    return !this.hasRun && filename === this.filename && sourceCode.text === this.text
  }

  run(): void {
    if (this.hasRun) return
    this.hasRun = true
    const { context, members } = this
    const path = absolute(context.cwd, NO_FILE.test(this.filename) ? 'text.tsx' : this.filename)
    if (!isSourceFile(path)) return
    const check = isScriptBlock(context, path) ? checkScriptBlock : checkText
    const checked = check(path, this.text, requestOf(members, migrationIn(context.settings)))
    reportAll(checked, members, context.sourceCode)
  }
}

// Not a map by source code: oxlint reuses one such object for every file.
let latest: Pass | undefined

export function passFor(context: Rule.RuleContext): Pass {
  if (!latest?.isOpenTo(context)) latest = new Pass(context)
  return latest
}
