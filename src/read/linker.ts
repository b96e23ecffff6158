import type { Node } from 'oxc-parser'
import type { Host } from '../interpret/host.ts'
import type { Stack } from '../model/types/stack.ts'
import type { Module } from '../syntax/module.ts'
import type { Origin } from '../syntax/script/origin.ts'

/** What a name from another file leads to: a place in the project, or an export of a package. */
export type Target =
  | { module: Module; node: Node; component?: undefined; origin?: undefined }
  /** The file of a whole component, which is parsed only when `module` is read. */
  | { component: string; readonly module: Module; node?: undefined; origin?: undefined }
  | { origin: Origin; module?: undefined; node?: undefined; component?: undefined }

/** What the readers need to know about the rest of the project. */
export interface Linker extends Host {
  stackOf: (file: string) => Stack
  /** Matches a text that has the name of any known wrapper in it. */
  wrapperNames: RegExp
  /** Follows a name through barrels and auto-imports. A target without a node is a whole component. */
  resolve: (file: string, origin: Origin) => Target | undefined
  /** Whether using the name is known to set head tags. It parses nothing new. */
  provides: (file: string, origin: Origin) => boolean
  /** Whether the name may be, or return, an instance or an entry. It parses nothing new. */
  leadsToHandle: (file: string, origin: Origin) => boolean
  /** Whether the name is that of a wrapper that sets head tags where it cannot be read. */
  isOpaqueWrapper: (file: string, origin: Origin) => boolean
  /** Whether the project has an auto-import of its own with this name. */
  isAutoImported: (file: string, name: string) => boolean
  /** The file of the component that the framework supplies under this name. */
  componentFile: (file: string, name: string) => string | undefined
}
