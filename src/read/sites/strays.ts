import type { Node } from 'oxc-parser'
import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import type { InputSite, Site } from './site.ts'
import { contains } from '../../model/types/span.ts'
import { HEAD_CALLS, isHeadComponent, isOurs, SCRIPT_CALLS } from '../apis.ts'
import { bindingOrigin, originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import {
  calleeName,
  callOf,
  callTaking,
  dottedName,
  findAll,
  keyOf,
  memberOn,
  parentOf,
  propertyOf,
  stringOf,
} from '../../syntax/script/tree.ts'
import { isExported } from '../usage/holders.ts'
import { headOrigin } from './calls.ts'
import { templateUses } from './template-uses.ts'
import { isMocked, isOnlyTested, unreadSite } from './unread.ts'

const API_NAMES = [...HEAD_CALLS, ...SCRIPT_CALLS]
// The parents of a name that is not put to work: `ExportSpecifier`, `TSTypeQuery`, `JSXClosingElement`.
const NOT_A_USE = /^(?:Export|Import|TS|JSX(?:Opening|Closing|Member))/
// `'useHead'`.
const QUOTED_API = new RegExp(`['"](?:${API_NAMES.join('|')})['"]`)
// `import('./seo')`, `require('unhead')`.
const LOADS_MODULE = /\b(?:import|require)\(/
// `globalThis.useHead`.
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self']

/** Finds the mentions of a head API that no reader has accounted for. */
class Strays {
  readonly sites: InputSite[] = []
  private readonly module: Module
  private readonly linker: Linker
  private readonly read: ReadonlySet<Node | undefined>
  private readonly waiting: [Binding, Origin | undefined][] = []
  private readonly seen = new Set<Binding>()

  constructor(module: Module, linker: Linker, found: Site[]) {
    this.module = module
    this.linker = linker
    this.read = new Set(found.map(site => site.node))
  }

  inNames(): void {
    const { scopes, text } = this.module
    for (const binding of scopes.topLevel.values()) if (binding.kind === 'import') this.follow(binding)
    for (const name of API_NAMES.filter(each => text.includes(each))) {
      const origin: Origin = { name, binding: 'auto' }
      if (!this.apiOf(origin)) continue
      for (const use of scopes.globalsNamed(name)) this.visit(use, origin)
      if (!scopes.topLevel.has(name)) this.inTemplate(name, name)
      const members = GLOBAL_OBJECTS.flatMap(each => scopes.globalsNamed(each)).flatMap(use => memberOn(use) ?? [])
      for (const member of members) if (keyOf(member) === name) this.visit(member, origin)
    }
  }

  inLoads(): void {
    const { scopes, text } = this.module
    if (!LOADS_MODULE.test(text)) return
    const isLoad = (node: Node): boolean =>
      node.type === 'ImportExpression' || (node.type === 'CallExpression' && dottedName(node.callee) === 'require')
    for (const load of this.findAll(isLoad)) {
      const awaited = load.parent?.type === 'AwaitExpression' ? load.parent : load
      const origin = originOf(scopes, awaited)
      if (origin) this.visit(awaited, origin)
      else if (load.type === 'ImportExpression') this.inPromise(load, stringOf(load.source))
    }
  }

  /** An auto-import under another name: `{ name: 'useHead', as: 'useMeta' }` or `[['useHead', 'useMeta']]`. */
  inRenames(): void {
    if (!QUOTED_API.test(this.module.text)) return
    for (const literal of this.findAll(node => node.type === 'Literal' && HEAD_CALLS.has(String(node.value)))) {
      const [name = '', alias] = [stringOf(literal), aliasOf(literal)]
      if (alias && !API_NAMES.includes(alias) && !isMocked(this.module, literal))
        this.add(literal, name, `${name} is auto-imported as ${alias}, whose calls are not read`)
    }
  }

  /** A module that is not awaited in place: its exports are known by the names that the file calls. */
  private inPromise(load: Node, source: string | undefined): void {
    if (source === undefined) return
    const { scopes, path } = this.module
    const then = memberOn(load) && callOf(memberOn(load) ?? load)
    const isUnhead = isOurs({ name: '*', source, binding: 'indirect' }, scopes)
    if (!then && !isUnhead) return
    const candidates = then ? scopes.calls.filter(call => contains(then, call)) : scopes.calls
    const names = candidates.flatMap(call => (this.read.has(call) ? [] : (calleeName(call) ?? [])))
    const name = names.find(each => {
      const origin: Origin = { name: each, source, binding: 'indirect' }
      return this.apiOf(origin) !== undefined || this.linker.provides(path, origin)
    })
    if (name && !isMocked(this.module, load)) this.add(load, name, `${name} comes from a dynamic import`)
  }

  private findAll(test: (node: Node) => boolean): Node[] {
    return this.module.programs.flatMap(program => findAll(program, test, true))
  }

  private add(place: Parameters<typeof unreadSite>[1], api: string, reason: string): void {
    const site = unreadSite(this.module, place, api, reason)
    // Its input is a script, which tells nothing about the other tags.
    this.sites.push(SCRIPT_CALLS.has(api) ? { ...site, form: 'helper' } : site)
  }

  private apiOf(origin: Origin): string | undefined {
    if (origin.name === '*') return undefined
    if (isHeadComponent(origin, this.module.scopes)) return `<${origin.name === 'default' ? 'Helmet' : origin.name}>`
    const name = headOrigin(this.module, origin, this.linker)?.name
    return API_NAMES.find(each => each === name)
  }

  /** An alias that is met on the way waits for its turn, so that a long chain of them needs no deep stack. */
  private follow(binding: Binding | undefined, known?: Origin): void {
    if (!binding || this.seen.has(binding)) return
    this.seen.add(binding)
    const isFirst = this.waiting.push([binding, known]) === 1
    if (!isFirst) return
    for (const next of this.waiting) this.visitUses(...next)
    this.waiting.length = 0
  }

  private visitUses(binding: Binding, known: Origin | undefined): void {
    const origin = bindingOrigin(this.module.scopes, binding) ?? known
    const api = origin && this.apiOf(origin)
    if (!origin || (!api && origin.name !== '*')) return
    for (const use of this.module.scopes.referencesTo(binding)) this.visit(use, origin)
    if (api && binding.topLevel && !api.startsWith('<')) this.inTemplate(binding.name, api)
    // Other files find an export by where it was imported from.
    if (api && origin.source === undefined && isExported(this.module, binding))
      this.add(binding.id, api, `${api} is exported as ${binding.name}, whose calls are not read`)
  }

  private inTemplate(name: string, api: string): void {
    for (const range of templateUses(this.module, name)) this.add(range, api, `${api} is used in the template`)
  }

  private visit(use: Node, origin: Origin): void {
    const { module } = this
    const parent = parentOf(use)
    const isSupplied = origin.source === undefined && parent?.type === 'ExportDefaultDeclaration'
    if (isSupplied) return this.add(use, origin.name, `${origin.name} is the default export, whose calls are not read`)
    if (!parent || NOT_A_USE.test(parent.type) || isOnlyTested(use) || isMocked(module, use)) return
    if (parent.type === 'VariableDeclarator' && isName(parent.id))
      return this.follow(module.scopes.bindingOf(parent.id), origin)
    if (origin.name === '*') return this.visitWhole(use, parent, origin)
    const api = this.apiOf(origin)
    if (!api || (api.startsWith('<') && isComponentAtRest(use))) return
    const call = callOf(use)
    const isRead = call !== undefined && (this.read.has(call) || call.arguments.length === 0)
    if (!isRead) this.add(use, api, `${api} ${whatBecomesOf(use)}`)
  }

  /** A module as a whole: `import * as unhead`, `await import('unhead')`. */
  private visitWhole(use: Node, parent: Node, origin: Origin): void {
    const { scopes } = this.module
    const member = memberOn(use)
    const name = member && keyOf(member)
    if (member && name !== undefined) return this.visit(member, { ...origin, name })
    if (parent.type === 'VariableDeclarator') {
      for (const id of findAll(parent.id, isName).filter(isName))
        if (scopes.bindingOf(id)?.id === id) this.follow(scopes.bindingOf(id))
    } else if (parent.type !== 'ExpressionStatement' && hasHeadCalls(origin) && isOurs(origin, scopes)) {
      this.add(use, 'unhead', `the whole of ${origin.source} ${whatBecomesOf(use)}`)
    }
  }
}

// `unhead`, `@unhead/vue` and `#imports`, but not `@unhead/vue/server` or `@unhead/addons`.
const WITH_HEAD_CALLS = /^(?:unhead|@unhead\/(?:vue|react|svelte|solid-js|angular)|@vueuse\/head|[^/@]+)$/

const hasHeadCalls = ({ source = '' }: Origin): boolean => WITH_HEAD_CALLS.test(source)

function aliasOf({ parent }: Node): string | undefined {
  if (parent?.type === 'Property') return stringOf(propertyOf(parent.parent, 'as')?.value)
  const isPair = parent?.type === 'ArrayExpression' && parent.elements.length === 2
  return isPair && parent.parent?.type === 'ArrayExpression' ? stringOf(parent.elements[1]) : undefined
}

/** `Helmet.renderStatic()`, `components: { Head }` and `app.component('Head', Head)` render nothing. */
function isComponentAtRest(use: Node): boolean {
  const [parent, call] = [parentOf(use), callTaking(use)]
  const group = parent?.type === 'Property' ? parent.parent?.parent : undefined
  const isRegistered = group?.type === 'Property' && keyOf(group) === 'components'
  return memberOn(use) !== undefined || isRegistered || (call !== undefined && calleeName(call) === 'component')
}

function whatBecomesOf(use: Node): string {
  const [member, call] = [memberOn(use), callTaking(use)]
  if (member) return `is used through .${keyOf(member) ?? '[…]'}`
  if (call) return `is passed to ${calleeName(call) ?? 'a function'}`
  return callOf(use) ? 'is called in a way that is not followed' : 'is stored or passed on, not called here'
}

/** Each mention of a head API that is none of the sites found, and may give it input. */
export function straySites(module: Module, linker: Linker, found: Site[]): InputSite[] {
  const strays = new Strays(module, linker, found)
  strays.inNames()
  strays.inLoads()
  strays.inRenames()
  return strays.sites
}
