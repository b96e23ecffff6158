import type { Linker } from '../../read/linker.ts'
import type { Element, Markup } from '../../syntax/markup/markup.ts'
import type { Module } from '../../syntax/module.ts'
import { isComponent } from '../../syntax/markup/astro.ts'
import { componentAt } from '../../read/sites/landing.ts'
import { tagOrigin } from '../../read/sites/markup.ts'

// Astro's own components, such as `<ClientRouter>` and `<Font>`, and those that only add a script.
const HARMLESS_SOURCE = /^(?:astro[:/]|@vercel\/(?:analytics|speed-insights)\b)/

/** Whether using the component may print tags that are not read. */
export function hidesTags(element: Element, module: Module, linker: Linker, seen = new Set<Module>()): boolean {
  const origin = tagOrigin(module, element.name)
  if (HARMLESS_SOURCE.test(origin?.source ?? '')) return false
  // It counts as unread by its name.
  if (origin && linker.isOpaqueWrapper(module.path, origin)) return false
  const component = componentAt(element, module, linker)
  return !component || printsUnread(component, linker, seen)
}

/** Whether the outermost markup of the file, which lands wherever the file is used, has a part that is not read. */
export function printsUnread(module: Module, linker: Linker, seen = new Set<Module>()): boolean {
  if (seen.has(module)) return false
  seen.add(module)
  const isUnread = (node: Markup): boolean => {
    if (!('children' in node)) return node.kind === 'html'
    if (node.kind !== 'element' || node.name === '' || node.name === 'html') return node.children.some(isUnread)
    return isComponent(node) && hidesTags(node, module, linker, seen)
  }
  return module.template().some(isUnread)
}
