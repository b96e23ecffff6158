import type { Node } from 'oxc-parser'
import type { Entry } from '../../model/types/entry.ts'
import type { Reason } from '../../model/types/value.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import type { Linker } from '../linker.ts'
import type { Abstract, ElementValue, ObjectValue } from '../seen/abstract.ts'
import type { Context } from '../seen/context.ts'
import type { ComponentSite, Site, WrapperSite } from '../sites/site.ts'
import { MAX_STEPS } from '../../interpret/limits.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { contains } from '../../model/types/span.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { pastLimit, unknownAt } from '../seen/abstract.ts'
import { listOf, setField } from '../seen/collections.ts'
import { contextOf } from '../seen/context.ts'
import { evaluateAttributes, evaluateMarkup } from '../seen/elements.ts'
import { evaluate } from '../seen/evaluate.ts'
import { enter, enteredBy, liftProps } from '../seen/functions.ts'
import { noteUndecided, withReasons } from '../seen/view.ts'
import { landingAt } from '../sites/landing.ts'
import { placementAt } from '../sites/placement.ts'
import { occurrencesOf } from '../sites/reach.ts'
import { isOneSide, sideOfFile } from '../sites/side.ts'
import { isDirect } from '../sites/site.ts'
import { isOnlyInTable } from '../sites/tables.ts'
import { usesOf } from '../sites/uses.ts'
import { ownersOf } from '../sites/wrappers.ts'
import { emptyEntry, readEntry } from './entry.ts'
import { asLanded } from './landed.ts'
import { isHydrated, onSide, sideOfSite, splitBySide, withOwnSide } from './sides.ts'
import { asShown, showingAround } from './slots.ts'
import { inTurn, withTurn } from './turns.ts'

// Wrappers of wrappers are followed this deep. Past it, the input counts as unread.
const MAX_WRAPPERS = 24
// Following a site costs this much of the run's budget, so that wrappers that fan out stay bounded.
const SITE_COST = 25

export interface SiteIndex extends Linker {
  sitesOf: (module: Module) => Site[]
}

interface ForRoute {
  /** Whether a site runs only for some other route. */
  skips?: (site: Site) => boolean
}

/** Follows wrappers and components to the entries that they set, with their arguments carried along. */
export class Expansion {
  private readonly index: SiteIndex
  private readonly active: (Node | Module)[] = []
  /** Whether a component is worth following. Its template and that of its user must be parsed for that. */
  private readonly follows: (component: Module) => boolean
  /** Present when the entries are for a route: each is then certain or not on its own side, and has its turn. */
  private readonly route: ForRoute | undefined

  constructor(index: SiteIndex, follows: (component: Module) => boolean, route?: ForRoute) {
    this.route = route
    this.index = index
    this.follows = follows
  }

  /** What runs when the container does: a function, an export, or with none the whole component. */
  within(container: Node | undefined, context: Context): Entry[] {
    const { module } = context
    const identity = container ?? module
    if (this.active.includes(identity)) return []
    const sites = this.index.sitesOf(module).filter(site => !container || (site.node && contains(container, site.node)))
    // A local function is read where it is used, with its arguments.
    const used = new Set(
      sites.flatMap(site =>
        site.kind === 'wrapper' && site.local && !contains(site.local.declaration, site.node) ? site.local : [],
      ),
    )
    const isReadAtUse = (owner: Binding): boolean =>
      used.has(owner) && !(container && contains(owner.declaration, container))
    this.active.push(identity)
    const found = sites.flatMap(site => {
      // Every link may read the table of routes, and would then lead to every page.
      if (this.route ? this.route.skips?.(site) : isOnlyInTable(site, container)) return []
      if (site.node && [...ownersOf(module, site.node)].some(isReadAtUse)) return []
      return { site, entries: this.eachRunOf(site, container, context) }
    })
    this.active.pop()
    return this.route ? inTurn(found, container, module) : found.flatMap(({ entries }) => entries)
  }

  private eachRunOf(site: Site, container: Node | undefined, context: Context): Entry[] {
    const { module, run } = context
    const written = sideOfSite(site, container, module)
    return occurrencesOf(site.node, container, context).flatMap(occurrence => {
      const side = isOneSide(written) ? written : (occurrence.side ?? written)
      const reach = occurrence.reachOn(this.route && side === 'browser' ? side : 'server')
      if (reach === 'never') return []
      const entries = onSide(
        side === 'browser' && isHydrated(site, module) ? 'both' : side,
        this.at(site, occurrence.context),
      )
      noteUndecided(run, occurrence.because)
      return reach === 'always' ? entries : entries.map(entry => uncertain(entry, occurrence.because))
    })
  }

  at(site: Site, context: Context): Entry[] {
    if (isDirect(site)) {
      const entry = withOwnSide(readEntry(site, context), site)
      const isInTemplate = this.route && site.kind === 'markup' && !site.node
      return isInTemplate ? this.inSlots(splitBySide(entry, context.module), site.span.start, context) : [entry]
    }
    context.run.steps += SITE_COST
    if (this.active.length > MAX_WRAPPERS) return [unreadEntry(site, pastLimit(site, `${MAX_WRAPPERS} wrappers`))]
    if (context.run.steps > MAX_STEPS) return [unreadEntry(site, pastLimit(site, `${MAX_STEPS} steps`))]
    const entries = site.kind === 'wrapper' ? this.throughWrapper(site, context) : this.throughComponent(site, context)
    return entries.map(entry => ({ ...entry, through: { name: site.api, span: site.span } }))
  }

  /** What is left of the entries at an offset of the template, given the components around it. */
  private inSlots(entries: Entry[], offset: number, { module }: Context): Entry[] {
    if (!this.route) return entries
    if (module.kind === 'astro') return asLanded(landingAt(module, offset, this.index), entries)
    return asShown(showingAround(module, offset, this.index), entries)
  }

  /** The functions with head code that the site calls or renders, each with the context inside it. */
  private callsAt({ node, callee }: WrapperSite, context: Context): { node: Node; context: Context }[] {
    const holdsSite = (fn: Node, module: Module): boolean =>
      this.index.sitesOf(module).some(site => site.node !== undefined && contains(fn, site.node))
    const entered = node.type === 'CallExpression' ? enteredBy(node, context) : []
    if (entered.length > 0) return entered.filter(call => holdsSite(call.node, call.context.module))
    const args = argumentsAt(node, context)
    const fn = args && evaluate(callee, context)
    return args && fn?.kind === 'function' && holdsSite(fn.node, fn.module)
      ? [{ node: fn.node, context: enter(fn, args, context.run) }]
      : []
  }

  private throughWrapper(site: WrapperSite, context: Context): Entry[] {
    if (site.opaque) {
      const isKnown = context.module.scopes.vocabulary.harmlessCalls.includes(site.api)
      // The router fills in its tags.
      return [isKnown ? emptyEntry(site, 'method', UNHEAD) : unreadEntry(site)]
    }
    const calls = this.callsAt(site, context)
    const entries = calls.flatMap(call => this.within(call.node, call.context))
    if (calls.length > 0) return calls.length > 1 ? entries.map(entry => uncertain(entry)) : entries
    // Not a plain function, or not called here: all of its code may run, with any arguments.
    let root = site.callee
    while (root.type === 'MemberExpression' && !originOf(context.module.scopes, root)) root = root.object
    const origin = originOf(context.module.scopes, root)
    const target = site.local
      ? { module: context.module, node: site.local.id }
      : origin && this.index.resolve(context.module.path, origin)
    if (!target?.module) return [unreadEntry(site)]
    return this.inExport(target.module, target.node, undefined, context).map(entry => uncertain(entry))
  }

  /** Reads an export as a component, or a whole component file. */
  inExport(
    module: Module,
    node: Node | undefined,
    use: ElementValue | undefined,
    { run }: Pick<Context, 'run'>,
  ): Entry[] {
    const context = contextOf(module, run, use && { props: () => liftProps(propsOf(use)), from: use.context })
    const container = isName(node) ? module.scopes.bindingOf(node)?.declaration : node
    const [error] = module.errors
    if (error) return [unreadEntry({ kind: 'component', api: 'parse-error', span: error.span })]
    return this.within(container, context)
  }

  private throughComponent(site: ComponentSite, context: Context): Entry[] {
    const target = site.origin && this.index.resolve(context.module.path, site.origin)
    if (!target?.module) return [unreadEntry(site)]
    if (!this.follows(target.module)) return []
    const entries: Entry[] = []
    const uses = usesOf(site, context.module)
    if (uses.length === 0)
      return this.inExport(target.module, target.node, undefined, context).map(entry => uncertain(entry))
    for (const { element, inPlace } of uses) {
      const { side, isSettled } = placementAt(context.module, element.span.start)
      const isLate = side === 'browser' || sideOfFile(target.module) === 'browser'
      const [shown, because] = withReasons(context.run, () => evaluateMarkup([inPlace], context))
      for (const { value, certain } of shown) {
        const use = value.kind === 'element' ? value : undefined
        const made = onSide(side, this.inExport(target.module, target.node, use, context))
        const own = this.inSlots(made, element.span.start, context)
        const found = this.route && isLate ? own.map(entry => withTurn(entry, { afterMount: true })) : own
        entries.push(
          ...(certain || (this.route !== undefined && isSettled)
            ? found
            : found.map(entry => uncertain(entry, because))),
        )
      }
    }
    return entries
  }
}

function uncertain(entry: Entry, because: readonly Reason[] = []): Entry {
  return { ...entry, certain: false, because: [...(entry.because ?? []), ...because] }
}

/** What a call or a JSX element passes. Undefined where the wrapper is only named. */
function argumentsAt(node: Node, context: Context): Abstract[] | undefined {
  if (node.type === 'JSXElement') {
    const element = evaluate(node, context)
    return [element.kind === 'element' ? propsOf(element) : unknownAt(element)]
  }
  if (node.type !== 'CallExpression' || node.arguments.some(({ type }) => type === 'SpreadElement')) return undefined
  return node.arguments.map(argument => evaluate(argument, context))
}

function unreadEntry(site: Site, gap = unknownAt(site)): Entry {
  return { ...emptyEntry(site, 'method', UNHEAD), side: 'both', unread: [gap], open: true }
}

/** The props that an element gives its component. */
export function propsOf({ element, context }: Pick<ElementValue, 'element' | 'context'>): ObjectValue {
  const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
  const props = evaluateAttributes(element, context, name => (element.syntax === 'vue' ? camelCase(name) : name))
  if (element.syntax === 'jsx' && element.children.length > 0) {
    // React hands a sole child on as it is, and several as a list.
    const children = (): Abstract => {
      const items = evaluateMarkup(element.children, context)
      return items.length === 1 && items[0] ? items[0].value : listOf(items, props)
    }
    setField(props, { name: 'children', span: element.span, certain: true, value: children })
  }
  return props
}
