import type { Node } from 'oxc-parser'
import type { Entry } from '../../model/types/entry.ts'
import type { Context } from '../seen/context.ts'
import type { CallSite, DirectSite, MarkupSite, Site } from '../sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { parentOf } from '../../syntax/script/tree.ts'
import { alternatives, unknownAt } from '../seen/abstract.ts'
import { evaluateMarkup } from '../seen/elements.ts'
import { evaluate } from '../seen/evaluate.ts'
import { withReasons } from '../seen/view.ts'
import { describeCall, inputArguments } from '../usage/call.ts'
import { readChildren, readContainer } from './elements.ts'
import { readFlatField } from './flat.ts'
import { readField, readInput } from './input.ts'

/** The block that has the node as a statement of its own. */
function blockOf(node: Node): Node | undefined {
  const statement = parentOf(node)
  const block = statement?.type === 'ExpressionStatement' ? statement.parent : undefined
  return block?.type === 'BlockStatement' || block?.type === 'Program' ? block : undefined
}

export function emptyEntry({ api, span, node }: Site, form: Entry['form'], dialect: Entry['dialect']): Entry {
  const block = node && blockOf(node)
  return {
    api,
    form,
    dialect,
    span,
    tags: [],
    keys: [],
    unread: [],
    misfits: [],
    certain: true,
    block: block ? { ...span, start: block.start, end: block.end } : span,
  }
}

function readCall(site: CallSite, context: Context): Entry {
  const entry = emptyEntry(site, 'call', site.dialect ?? UNHEAD)
  const reading = { entry, run: context.run }
  const parts = inputArguments(site, context)
  if (parts.input)
    readInput(evaluate(parts.input, context), reading, site.api.endsWith('SeoMeta') ? readFlatField : readField)
  entry.call = describeCall(site, parts, reading, context)
  if (site.resultSetsTags && entry.call.resultUsed) entry.unread.push(unknownAt(site))
  return entry
}

function readMarkup(site: MarkupSite, context: Context): Entry {
  const entry = emptyEntry(site, 'markup', site.dialect)
  const react = site.markup.kind === 'element' && site.markup.syntax === 'jsx'
  const reading = { entry, run: context.run, react, kind: site }
  const items = evaluateMarkup([site.markup], context)
  if (site.isTag) {
    readChildren(items, true, reading)
    return entry
  }
  for (const { value, certain } of items) {
    for (const option of alternatives(value)) if (option.kind === 'element') readContainer(option, certain, reading)
  }
  return entry
}

function readSite(site: DirectSite, context: Context): Entry {
  if (site.kind === 'call') return readCall(site, context)
  if (site.kind === 'markup') return readMarkup(site, context)
  const entry = {
    ...emptyEntry(site, site.form, site.dialect),
    ignored: site.ignored,
    absentMembers: site.absentMembers,
    isForDevelopment: site.isForDevelopment,
  }
  const reading = { entry, run: context.run }
  if (site.read) site.read(site.input(context), reading)
  else readInput(site.input(context), reading, site.flat ? readFlatField : readField)
  return entry
}

export function readEntry(site: DirectSite, context: Context): Entry {
  const [entry, because] = withReasons(context.run, () => readSite(site, context))
  return { ...entry, because }
}
