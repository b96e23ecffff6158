import type { Node } from 'oxc-parser'
import type { Entry } from '../../model/types/entry.ts'
import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import type { ComponentSite, DirectSite, Site, WrapperSite } from '../sites/site.ts'
import type { Argument, Context, ElementValue } from '../value/abstract.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { contains } from '../../model/types/span.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { landingAt } from '../sites/landing.ts'
import { placementAt } from '../sites/placement.ts'
import { reachOf } from '../sites/reach.ts'
import { sideOfFile } from '../sites/side.ts'
import { isDirect } from '../sites/site.ts'
import { isOnlyInTable } from '../sites/tables.ts'
import { usesOf } from '../sites/uses.ts'
import { ownersOf } from '../sites/wrappers.ts'
import { MAX_STEPS, pastLimit, unknownAt } from '../value/abstract.ts'
import { argumentList } from '../value/calls.ts'
import { listOf, setField } from '../value/collections.ts'
import { evaluateAttributes, evaluateMarkup } from '../value/elements.ts'
import { evaluate } from '../value/evaluate.ts'
import { enter } from '../value/functions.ts'
import { emptyEntry, readEntry } from './entry.ts'
import { asLanded } from './landed.ts'
import { isHydrated, onSide, sideOfSite, splitBySide, withOwnSide } from './sides.ts'
import { asShown, showingAround } from './slots.ts'
import { inTurn, withTurn } from './turns.ts'

// Wrappers of wrappers are followed this deep. Past it, the input counts as unread.
const MAX_WRAPPERS = 24
// Following a site costs this much of the run's budget, so that wrappers that fan out stay bounded.
const SITE_COST = 25

const readWithoutInput = new WeakMap<DirectSite, Entry>()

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
      const side = sideOfSite(site, container, module)
      const judgedOn = this.route && side === 'browser' ? side : 'server'
      const reach = site.node ? reachOf(site.node, container, context, judgedOn) : 'always'
      if (reach === 'never') return []
      const entries = onSide(side === 'browser' && isHydrated(site, module) ? 'both' : side, this.at(site, context))
      return { site, entries: reach === 'always' ? entries : entries.map(uncertain) }
    })
    this.active.pop()
    return this.route ? inTurn(found, container, module) : found.flatMap(({ entries }) => entries)
  }

  at(site: Site, context: Context): Entry[] {
    if (isDirect(site)) {
      const entry = withOwnSide(this.entryAt(site, context), site)
      const isInTemplate = this.route && site.kind === 'markup' && !site.node
      return isInTemplate ? this.inSlots(splitBySide(entry, context.module), site.span.start, context) : [entry]
    }
    context.run.steps += SITE_COST
    if (this.active.length > MAX_WRAPPERS) return [unreadEntry(site, pastLimit(site, `${MAX_WRAPPERS} wrappers`))]
    if (context.run.steps > MAX_STEPS) return [unreadEntry(site, pastLimit(site, `${MAX_STEPS} steps`))]
    const entries = site.kind === 'wrapper' ? this.throughWrapper(site, context) : this.throughComponent(site, context)
    return entries.map(entry => ({ ...entry, through: { name: site.api, span: site.span } }))
  }

  /** A component behind `connect()` or in a class gets no props here, so every page that uses it reads the same. */
  private entryAt(site: DirectSite, context: Context): Entry {
    const { module, frame, run } = context
    const isSameForAll = !this.route && !frame && module.kind === 'script' && this.active.length > 0
    if (!isSameForAll) return readEntry(site, context)
    const entry = readWithoutInput.get(site) ?? readEntry(site, context)
    if (run.steps <= MAX_STEPS) readWithoutInput.set(site, entry)
    return entry
  }

  /** What is left of the entries at an offset of the template, given the components around it. */
  private inSlots(entries: Entry[], offset: number, { module }: Context): Entry[] {
    if (!this.route) return entries
    if (module.kind === 'astro') return asLanded(landingAt(module, offset, this.index), entries)
    return asShown(showingAround(module, offset, this.index), entries)
  }

  private throughWrapper(site: WrapperSite, context: Context): Entry[] {
    if (site.opaque) {
      const isKnown = context.module.scopes.vocabulary.harmlessCalls.includes(site.api)
      // The router fills in its tags.
      return [isKnown ? emptyEntry(site, 'method', UNHEAD) : unreadEntry(site)]
    }
    const args = argumentsAt(site.node, context)
    const callee = evaluate(site.callee, context)
    if (callee.kind === 'function' && args) return this.within(callee.node, { ...enter(callee, args), via: [] })
    // Not a plain function, or not called here: all of its code may run, with any arguments.
    let root = site.callee
    while (root.type === 'MemberExpression' && !originOf(context.module.scopes, root)) root = root.object
    const origin = originOf(context.module.scopes, root)
    const target = site.local
      ? { module: context.module, node: site.local.id }
      : origin && this.index.resolve(context.module.path, origin)
    if (!target?.module) return [unreadEntry(site)]
    return this.inExport(target.module, target.node, undefined, context).map(uncertain)
  }

  /** Reads an export as a component, or a whole component file. */
  inExport(
    module: Module,
    node: Node | undefined,
    props: Argument | undefined,
    { run }: Pick<Context, 'run'>,
  ): Entry[] {
    const context: Context = {
      module,
      run,
      via: [],
      frame: props && { owner: module, args: [props], outer: undefined },
    }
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
    if (uses.length === 0) return this.inExport(target.module, target.node, undefined, context).map(uncertain)
    for (const { element, inPlace } of uses) {
      const { side, isSettled } = placementAt(context.module, element.span.start)
      const isLate = side === 'browser' || sideOfFile(target.module) === 'browser'
      for (const { value, certain } of evaluateMarkup([inPlace], context)) {
        const props = value.kind === 'element' ? propsArgument(value) : undefined
        const made = onSide(side, this.inExport(target.module, target.node, props, context))
        const own = this.inSlots(made, element.span.start, context)
        const found = this.route && isLate ? own.map(entry => withTurn(entry, { afterMount: true })) : own
        entries.push(...(certain || (this.route !== undefined && isSettled) ? found : found.map(uncertain)))
      }
    }
    return entries
  }
}

function uncertain(entry: Entry): Entry {
  return { ...entry, certain: false }
}

/** What a call or a JSX element passes. Undefined where the wrapper is only named. */
function argumentsAt(node: Node, context: Context): Argument[] | undefined {
  if (node.type === 'CallExpression') return argumentList(node, context)
  if (node.type !== 'JSXElement') return undefined
  return [propsArgument({ element: jsxElement(context.module.path, node), context })]
}

function unreadEntry(site: Site, gap = unknownAt(site)): Entry {
  return { ...emptyEntry(site, 'method', UNHEAD), side: 'both', unread: [gap], open: true }
}

export function propsArgument({ element, context }: Pick<ElementValue, 'element' | 'context'>): Argument {
  return via => {
    const inner = { ...context, via: [...new Set([...context.via, ...via])] }
    const props = evaluateAttributes(element, inner, name =>
      element.syntax === 'vue' ? name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) : name,
    )
    if (element.syntax === 'jsx' && element.children.length > 0)
      setField(props, {
        name: 'children',
        span: element.span,
        certain: true,
        value: () => listOf(evaluateMarkup(element.children, inner), props),
      })
    return props
  }
}
