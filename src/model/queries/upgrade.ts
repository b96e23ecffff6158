import type { ExportChange } from '../facts/export-changes.ts'
import type { Change, Fix } from '../types/fix.ts'
import type { Outdated } from '../types/outdated.ts'
import type { Problem, SourceContext } from '../types/rule.ts'
import type { SourceFile } from '../types/source.ts'
import type { Span } from '../types/span.ts'
import type { Major, Stack } from '../types/stack.ts'
import type { ImportedName, MemberUse, OptionUse, Usage } from '../types/usage.ts'
import { changeOf, SERVER_CALL, stepBeforeLeavingVueuseHead, withoutServer } from '../facts/export-changes.ts'
import { safeFix, swapCallee } from '../types/fix.ts'
import { outdatedScriptMember, scriptsWithoutInstance } from '../facts/script-changes.ts'
import { guardAdvice, guardFor, withGuard } from './server-calls.ts'
import { spanKey } from '../types/span.ts'

const SCHEMA_OPTIONS = new Map([
  ['canonicalHost', 'host'],
  ['position', 'tagPosition'],
  ['defaultLanguage', 'inLanguage'],
  ['defaultCurrency', 'currency'],
])

/** The version that the code must run on. */
export function targetOf({ migration, stack }: SourceContext): Major | undefined {
  return migration?.to ?? stack.unhead
}

const packageOf = (source: string): string => source.split('/', source.startsWith('@') ? 2 : 1).join('/')

/** A package that the file imports already resolves, whatever the manifest says. */
function resolves(source: string, { imports }: Usage, { stack }: SourceContext): boolean {
  return stack.packages.has(packageOf(source)) || imports.some(other => packageOf(other.source) === packageOf(source))
}

interface ExportMove {
  imported: ImportedName
  change: ExportChange
  name: string
}

const losesServer = ({ name }: ImportedName, { to }: ExportChange): boolean =>
  SERVER_CALL.test(name) && to?.name === withoutServer(name)

/** Without a statement the name is read from a whole module, so it can only be renamed within that. */
function moveChange(
  moves: ExportMove[],
  first: ExportMove,
  from: string,
  statement: Span | undefined,
): Change | undefined {
  const names = moves.map(({ imported, name }) => ({ span: imported.span, name }))
  if (statement) return { op: 'move-imports', span: statement, from, names }
  const { source, name, span, uses } = first.imported
  const isRenamable = from === source && uses.length > 0 && name !== 'default'
  return isRenamable ? { op: 'replace-text', span, text: first.name } : undefined
}

function moveFix(
  moves: ExportMove[],
  from: string,
  statement: Span | undefined,
  usage: Usage,
  context: SourceContext,
): Fix | undefined {
  const [first] = moves
  if (!first) return undefined
  const { source } = first.imported
  const isAvailable = resolves(from, usage, context)
  // A package can be added only by somebody who says that they are upgrading.
  if (!isAvailable && context.stack.unhead === 3 && !context.migration?.to) return undefined
  const change = moveChange(moves, first, from, statement)
  return (
    change && {
      ...safeFix(`Import ${moves.map(move => move.name).join(', ')} from ${from}`, change),
      safe: first.change.caveat === undefined,
      needs: isAvailable ? first.change.to?.needs : 3,
      packages: isAvailable ? undefined : [packageOf(from)],
      group: source === '@vueuse/head' ? source : undefined,
    }
  )
}

/** The places that name an import. Where some cannot be told, the import itself stands for them. */
export function placesOf({ span, statement, uses, inTemplate }: ImportedName): Span[] {
  const isFollowed = !inTemplate && (statement !== undefined || uses.length > 0)
  return [...uses.map(use => use.span), ...(isFollowed ? [] : [span])]
}

/** Names of one statement that go the same way make one finding. */
function* outdatedImports(file: SourceFile, context: SourceContext): Generator<Outdated> {
  const { usage } = file
  const groups = new Map<string, { from?: string; moves: ExportMove[] }>()
  for (const imported of usage.imports) {
    const change = changeOf(imported, context.stack, usage)
    if (!change) continue
    const from = change.to?.from.find(candidate => resolves(candidate, usage, context)) ?? change.to?.from[0]
    const standsAlone = from === imported.source || losesServer(imported, change)
    const key = [
      spanKey(imported.statement ?? imported.span),
      standsAlone ? imported.span.start : from,
      change.removedIn,
      change.to?.needs,
      change.advice,
      change.caveat,
    ].join()
    groups.set(key, {
      from,
      moves: [...(groups.get(key)?.moves ?? []), { imported, change, name: change.to?.name ?? imported.name }],
    })
  }
  for (const { from, moves } of groups.values()) {
    const [first] = moves
    if (!first) continue
    const {
      imported: { source, span, statement },
      change: { removedIn, advice, caveat },
    } = first
    const names = moves
      .map(({ imported: { name } }) => (name === 'default' ? 'the default export' : name))
      .filter(name => name !== '*')
    const install =
      from && !resolves(from, usage, context) ? `Add "${packageOf(from)}" to the dependencies, and import` : 'Import'
    const guard = losesServer(first.imported, first.change)
      ? guardFor(placesOf(first.imported), source, file, context.stack)
      : { changes: [] }
    const fix = from ? moveFix(moves, from, statement, usage, context) : undefined
    const successors = [...new Set(moves.map(move => move.name))].join(', ')
    yield {
      span,
      removedIn,
      needs: first.change.to?.needs,
      runs: moves.every(move => move.imported.erased),
      subject: names.length > 0 ? `the import of ${names.join(', ')} from "${source}"` : `"${source}"`,
      advice: advice ?? `${install} ${successors} from "${from}".${caveat ? ` ${caveat}` : guardAdvice(guard)}`,
      fix: fix && withGuard(fix, guard),
    }
  }
}

function outdatedPreset(span: Span, stack: Stack): Outdated {
  const addition = stack.packages.has('@unhead/vue') ? undefined : 'Add "@unhead/vue" to the dependencies.'
  const steps = [
    stepBeforeLeavingVueuseHead(stack) ?? addition,
    'Put unheadVueComposablesImports from "@unhead/vue" in the place of this preset.',
  ]
  return { span, subject: 'the auto-imports from "@vueuse/head"', advice: steps.filter(Boolean).join(' ') }
}

function outdatedMember({ owner, name, span, object, call }: MemberUse): Outdated | undefined {
  const put = (start: number, end: number, text: string): Change => ({
    op: 'replace-text',
    span: { ...span, start, end },
    text,
  })
  if (owner === 'head' && name === 'headEntries') {
    // A line that starts with a bracket would continue the line before it.
    const [opening, closing] = call?.startsStatement ? ['Array.from(', ')'] : ['[...', ']']
    const fix =
      call &&
      safeFix(
        'Read the entries map',
        put(call.span.start, call.span.start, opening),
        put(span.start, span.end, 'entries.values'),
        put(call.span.end, call.span.end, closing),
      )
    return {
      span,
      subject: 'headEntries()',
      removedIn: 3,
      needs: 2,
      advice: 'Write [...head.entries.values()].',
      fix: fix && { ...fix, needs: 2 },
    }
  }
  if (owner === 'head' && name === 'resolveTags')
    return {
      span,
      subject: 'head.resolveTags()',
      removedIn: 3,
      needs: 3,
      advice: 'Call resolveTags(head) from "unhead/utils".',
    }
  if (owner !== 'render' || !['then', 'catch', 'finally'].includes(name)) return undefined
  const fix = safeFix(
    'Wrap in a promise',
    put(object.start, object.start, 'Promise.resolve('),
    put(object.end, object.end, ')'),
  )
  return {
    span,
    subject: 'the promise of a render function',
    removedIn: 3,
    advice: 'It returns its result at once: use that, or await it.',
    fix,
  }
}

function* outdatedMembers(usage: Usage, stack: Stack): Generator<Outdated> {
  for (const member of usage.members) {
    const { owner, name } = member
    const found = owner === 'script' ? outdatedScriptMember(member, usage, stack) : outdatedMember(member)
    if (!found) continue
    // Code that asks for the member is written for both versions, and a fix would leave its test behind.
    const isTested = usage.members.some(other => other.tested && other.owner === owner && other.name === name)
    yield isTested ? { ...found, runs: true, fix: undefined } : found
  }
}

/** Only unhead 2 heeds `disableCapoSorting`. */
export function keepsTagOrder({ owner, attribute: { name, value } }: OptionUse, { unhead = 2 }: Stack): boolean {
  const isOff = value.kind === 'known' && value.value === false
  return owner === 'createHead' && name === 'disableCapoSorting' && unhead === 2 && !isOff
}

function outdatedOption(option: OptionUse, stack: Stack): Outdated | undefined {
  const { owner, attribute, siblings } = option
  const { name, span } = attribute
  if (owner === 'createHead' && name === 'disableCapoSorting') {
    const fix = safeFix(`Remove ${name}`, { op: 'remove-option', attribute })
    return {
      span,
      subject: `the option ${name}`,
      removedIn: 3,
      advice: 'Remove it, and order tags with tagPriority.',
      fix: { ...fix, safe: !keepsTagOrder(option, stack), needs: 3 },
    }
  }
  if (owner !== 'schema-org') return undefined
  const subject = `the schema.org option ${name}`
  const to = SCHEMA_OPTIONS.get(name)
  if (!to) return name === 'canonicalUrl' ? { span, subject, removedIn: 3, advice: 'Write host and path.' } : undefined
  const fix = siblings?.includes(to)
    ? undefined
    : { ...safeFix(`Rename to ${to}`, { op: 'rename-attribute', attribute, to }), safe: siblings !== undefined }
  return { span, subject, removedIn: 3, advice: `Write ${to}.`, fix }
}

function* outdatedCalls(file: SourceFile, { stack, migration }: SourceContext): Generator<Outdated> {
  for (const { api, call, through } of file.entries) {
    if (!call || through) continue
    const { span, binding, source } = call.callee
    // On unhead 1 there is no other way to write it, so it is news only to somebody who is upgrading.
    if (source === 'unhead' && stack.unhead === 1 && migration)
      yield {
        span,
        subject: `${api} without an instance`,
        removedIn: 2,
        advice: `When you upgrade, pass the result of createHead first: ${withoutServer(api)}(head, input).`,
      }
    if (binding !== 'auto' || !SERVER_CALL.test(api)) continue
    const swap = swapCallee(call.callee, api, withoutServer(api), stack)
    const guard = guardFor([span], undefined, file, stack)
    yield {
      span,
      subject: api,
      advice: `Use ${withoutServer(api)}.${guardAdvice(guard)}`,
      fix: swap && withGuard({ ...safeFix(`Use ${withoutServer(api)}`, swap), needs: 3 }, guard),
    }
  }
}

/** What the target version has dropped, or else what it still has and unhead 3 deprecates or drops. */
export function* outdatedIn(
  file: SourceFile,
  context: SourceContext,
  wanted: 'removed' | 'deprecated',
): Generator<Problem> {
  const { usage } = file
  const target = targetOf(context) ?? 1
  const ignoredOptions = usage.options.flatMap(option => outdatedOption(option, context.stack) ?? [])
  for (const found of [
    ...outdatedImports(file, context),
    ...usage.vueusePresets.map(span => outdatedPreset(span, context.stack)),
    ...outdatedMembers(usage, context.stack),
    ...ignoredOptions.map(option => ({ ...option, runs: true })),
    ...outdatedCalls(file, context),
    ...scriptsWithoutInstance(usage, context),
  ]) {
    const { span, subject, removedIn, advice, fix, runs } = found
    const isRemoved = removedIn !== undefined && removedIn <= target
    if (isRemoved !== (wanted === 'removed')) continue
    const verb = isRemoved ? 'removed' : 'removes'
    const state = removedIn ? `unhead ${removedIn} ${verb}` : 'unhead has deprecated'
    const severity = isRemoved && runs ? 'warning' : undefined
    const needs = found.needs ?? fix?.needs ?? 1
    const isTooEarly = targetOf(context) !== undefined && needs > target
    const caveat = isTooEarly ? ` Do that with the upgrade to unhead ${needs}, and not before.` : ''
    yield { span, message: `${state} ${subject}. ${advice}${caveat}`, severity, fixes: fix ? [fix] : [] }
  }
}
