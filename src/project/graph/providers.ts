import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Site } from '../../read/sites/site.ts'
import { contains } from '../../model/types/span.ts'
import { nameOf, stemOf } from '../../files/paths.ts'
import { HEAD_CALLS, isHeadComponent, isOurs } from '../../read/apis.ts'
import { kindOf } from '../../syntax/module.ts'
import { bindingOrigin } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { isInBareRouteTable } from '../../read/sites/tables.ts'
import { ownersOf } from '../../read/sites/wrappers.ts'
import { givesHandle } from '../../read/usage/trace.ts'
import { defaultName, exportedNames, importEndings } from './export-search.ts'

function setsHead(site: Site): boolean {
  return site.kind !== 'input' || (site.form !== 'helper' && site.form !== 'config' && !site.ignored)
}

/** The exports of a file whose use sets head tags. A component is its own default export. */
export function providedExports(module: Module, allSites: Site[], linker: Linker): string[] {
  // What did not parse may set anything.
  if (module.errors.length > 0) return module.kind === 'script' ? exportedNames(module.text) : ['default']
  // A page sets its head on its own route, and not for each link that looks up an address in the table.
  const sites = allSites.filter(site => setsHead(site) && !(module.kind === 'script' && isInBareRouteTable(site)))
  const owners = new Set(sites.flatMap(site => (site.node ? [...ownersOf(module, site.node)] : [])))
  const passesOn = (origin: Origin | undefined): boolean =>
    origin?.source !== undefined &&
    ((isOurs(origin, module.scopes) && HEAD_CALLS.has(origin.name)) ||
      isHeadComponent(origin, module.scopes) ||
      linker.provides(module.path, origin))
  const names = [...module.exports.named]
    .filter(([, entry]) => {
      if (!('node' in entry)) return passesOn({ ...entry, binding: 'import' })
      if (!isName(entry.node)) return sites.some(site => site.node && contains(entry.node, site.node))
      const binding = module.scopes.bindingOf(entry.node)
      return binding !== undefined && (owners.has(binding) || passesOn(bindingOrigin(module.scopes, binding)))
    })
    .map(([name]) => name)
  return module.kind !== 'script' && sites.length > 0 ? [...names, 'default'] : names
}

/** The exports through which another file can push to an instance, or patch an entry. */
export function handleExports(module: Module, linker: Linker): string[] {
  if (module.kind !== 'script') return []
  return [...module.exports.named]
    .filter(([, entry]) =>
      'node' in entry
        ? givesHandle(module, entry.node, linker)
        : entry.name !== '*' && linker.leadsToHandle(module.path, { ...entry, binding: 'import' }),
    )
    .map(([name]) => name)
}

/** What is known so far to provide head. */
export class Providers {
  private readonly byFile = new Map<string, Set<string>>()
  /** Every name that a provider may be used under, to turn most names down without resolving anything. */
  readonly names = new Set<string>()

  private readonly endings = new Set<string>()

  /** True if it is new. */
  add(file: string, name: string): boolean {
    const names = this.byFile.get(file) ?? new Set()
    if (names.has(name)) return false
    this.byFile.set(file, names.add(name))
    this.names.add(name)
    if (name !== 'default') return true
    if (kindOf(file) === 'script') this.names.add(defaultName(file))
    for (const ending of importEndings(file)) this.endings.add(ending)
    return true
  }

  clear(): void {
    this.byFile.clear()
  }

  /** False only where resolving the name cannot lead to a provider. */
  mayHave({ name, source = '' }: Origin): boolean {
    if (name !== 'default') return name === '*' || this.names.has(name)
    const ending = nameOf(source.replace(/\/$/, ''))
    return this.endings.has(ending) || this.endings.has(stemOf(ending))
  }

  has(file: string, name: string): boolean {
    return name === '*' ? this.byFile.has(file) : (this.byFile.get(file)?.has(name) ?? false)
  }
}
