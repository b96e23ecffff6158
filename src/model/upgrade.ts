import type { ExportChange } from './export-changes.ts'
import type { Change, Fix } from './fix.ts'
import type { Problem, SourceContext } from './rule.ts'
import type { SourceFile } from './source.ts'
import type { Span } from './span.ts'
import type { Major } from './stack.ts'
import type { ImportedName, MemberUse, OptionUse, Usage } from './usage.ts'
import { changeOf, SERVER_CALL, withoutServer } from './export-changes.ts'
import { safeFix, swapCallee } from './fix.ts'
import { spanKey } from './span.ts'

/** Code that unhead 3 has deprecated or dropped. */
interface Outdated {
  span: Span
  subject: string
  removedIn?: Major
  advice: string
  fix?: Fix
}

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

interface Move {
  imported: ImportedName
  change: ExportChange
  name: string
}

function moveFix(
  moves: Move[],
  from: string,
  statement: Span | undefined,
  usage: Usage,
  context: SourceContext,
): Fix | undefined {
  const [first] = moves
  if (!first) return undefined
  const { source, span, uses } = first.imported
  const isAvailable = resolves(from, usage, context)
  // A package can be added only by somebody who says that they are upgrading.
  if (!isAvailable && context.stack.unhead === 3 && !context.migration?.to) return undefined
  const change: Change | undefined = statement
    ? {
        op: 'move-imports',
        span: statement,
        from,
        names: moves.map(({ imported, name }) => ({ span: imported.span, name })),
      }
    : from === source && uses.length > 0 && first.imported.name !== 'default'
      ? { op: 'replace-text', span, text: first.name }
      : undefined
  return (
    change && {
      ...safeFix(`Import ${moves.map(move => move.name).join(', ')} from ${from}`, change),
      needs: isAvailable ? first.change.to?.needs : 3,
      packages: isAvailable ? undefined : [packageOf(from)],
      group: source === '@vueuse/head' ? source : undefined,
    }
  )
}

/** Names of one statement that go the same way make one finding. */
function* outdatedImports(usage: Usage, context: SourceContext): Generator<Outdated> {
  const groups = new Map<string, { from?: string; moves: Move[] }>()
  for (const imported of usage.imports) {
    const change = changeOf(imported, context.stack, usage)
    if (!change) continue
    const from = change.to?.from.find(candidate => resolves(candidate, usage, context)) ?? change.to?.from[0]
    const key = [
      spanKey(imported.statement ?? imported.span),
      from === imported.source ? imported.span.start : from,
      change.removedIn,
      change.to?.needs,
      change.advice,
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
      change: { removedIn, advice },
    } = first
    const names = moves
      .map(({ imported: { name } }) => (name === 'default' ? 'the default export' : name))
      .filter(name => name !== '*')
    const install =
      from && !resolves(from, usage, context) ? `Add "${packageOf(from)}" to the dependencies, and import` : 'Import'
    yield {
      span,
      removedIn,
      subject: names.length > 0 ? `the import of ${names.join(', ')} from "${source}"` : `"${source}"`,
      advice: advice ?? `${install} ${[...new Set(moves.map(move => move.name))].join(', ')} from "${from}".`,
      fix: from ? moveFix(moves, from, statement, usage, context) : undefined,
    }
  }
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
      advice: 'Write [...head.entries.values()].',
      fix: fix && { ...fix, needs: 2 },
    }
  }
  if (owner === 'head' && name === 'resolveTags')
    return { span, subject: 'head.resolveTags()', removedIn: 3, advice: 'Call resolveTags(head) from "unhead/utils".' }
  if (owner === 'script' && name === 'then') {
    const fix =
      call?.argumentCount === 1 && !call.resultUsed
        ? safeFix('Use onLoaded', put(span.start, span.end, 'onLoaded'))
        : undefined
    return {
      span,
      subject: 'useScript().then',
      removedIn: 2,
      advice: 'Use onLoaded, and onError for failures; neither returns a promise.',
      fix: fix && { ...fix, needs: 2 },
    }
  }
  if (owner === 'script' && ['catch', 'finally', '$script'].includes(name))
    return {
      span,
      subject: `useScript().${name}`,
      removedIn: 2,
      advice: 'Use onLoaded, onError, load and status on the result itself.',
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

function outdatedOption({ owner, attribute, siblings }: OptionUse): Outdated | undefined {
  const { name, span } = attribute
  if (owner === 'createHead' && name === 'disableCapoSorting')
    return {
      span,
      subject: `the option ${name}`,
      removedIn: 3,
      advice: 'Remove it, and order tags with tagPriority.',
      fix: { ...safeFix(`Remove ${name}`, { op: 'remove-option', attribute }), needs: 3 },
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

function* outdatedCalls({ entries }: SourceFile, { stack, migration }: SourceContext): Generator<Outdated> {
  for (const { api, call, through } of entries) {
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
    const swap = swapCallee(call.callee, withoutServer(api), stack)
    yield {
      span,
      subject: api,
      advice: `Use ${withoutServer(api)}.`,
      fix: swap && { ...safeFix(`Use ${withoutServer(api)}`, swap), needs: 3 },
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
  for (const found of [
    ...outdatedImports(usage, context),
    ...usage.members.map(outdatedMember),
    ...usage.options.map(outdatedOption),
    ...outdatedCalls(file, context),
  ]) {
    if (!found) continue
    const { span, subject, removedIn, advice, fix } = found
    const isRemoved = removedIn !== undefined && removedIn <= target
    if (isRemoved !== (wanted === 'removed')) continue
    const state = removedIn ? `unhead ${removedIn} ${isRemoved ? 'removed' : 'removes'}` : 'unhead has deprecated'
    yield { span, message: `${state} ${subject}. ${advice}`, fixes: fix ? [fix] : [] }
  }
}
