import type { Dialect } from './dialect.ts'
import type { PublicFiles } from './public-files.ts'

export type Major = 1 | 2 | 3

export type Release = readonly [major: number, minor: number, patch: number]

/** What rules may know of one app. Each app of a monorepo has its own, and its frameworks supply the facts. */
export interface Stack {
  /** For reports only: ask for a fact instead of testing it. */
  framework?: string
  /** The major version of unhead in use; absent when there is none, or it cannot be told. */
  unhead?: Major
  /**
   * The major version of the unhead that renders the head. Whatever `unhead` says, it is 1 where `@vueuse/head` makes
   * the instance, and that of the `instanceMaker` where there is one. It can read the whole app, so ask last.
   */
  runningUnhead: () => Major | undefined
  /** It can read the whole app, so ask last. */
  instanceMaker: () => InstanceMaker | undefined
  /** Whether that unhead is this release or a later one. A range that nothing pins counts as its newest release. */
  unheadReaches: (release: Release) => boolean
  /** What head input means in this app. */
  dialect: Dialect
  /** Names of the packages that the app can import: declared by it or by its workspace root. */
  packages: ReadonlySet<string>
  /** A library owns the document head. */
  managesHead: boolean
  /** The framework moves a `<title>`, `<meta>` or `<link>` to the head from any component. */
  hoistsTags?: boolean
  /** The framework makes the unhead instance, and chooses its plugins. */
  bringsInstance?: boolean
  /** One of its packages gives it unhead's `useScript`. */
  bringsUseScript?: boolean
  /** No HTML template sets the language. */
  showsAllOfLang?: boolean
  headContext?: HeadContext
  /** The framework itself skips the `useServer*` composables in the browser, whichever unhead it brings. */
  skipsServerCalls?: boolean
  /** The framework's functions that fetch `data` for a component. The server runs them, unless `server` is false. */
  fetchers?: readonly string[]
  /** Whether the component in this file is set up once, and stays while the pages change. */
  outlivesPage?: (file: string) => boolean
  /** The `ownMarker` of a dialect, where the installed version takes no notice of it. */
  ignoredMarker?: string
  /** That of a site which only shares the package, such as its docs, and has pages and public files of its own. */
  dialectApart?: Dialect
  /** Whether some input may rewrite the text of the tag with this key. It can read the whole app, so ask last. */
  rewritesTag?: (key: string) => boolean
  /** Present when the app certainly never installs its head. It can read the whole app, so ask last. */
  missingProvider?: () => MissingProvider | undefined
  /** The framework's own module for the composables, where they are not auto-imported. */
  composablesFrom?: string
  /** The version of the framework that brings unhead supplies the composables without an import. */
  autoImportsAfterUpgrade?: boolean
  /** Where one title template for the whole app goes. `keys` is how head input spells it. */
  titleTemplateHint: (wanted: { template: string; keys: string }) => string
  /** Code that the build makes true on the server only. Absent when none is known to work. */
  serverTest: () => string | undefined
  /** It reads the disk, so ask last. Absent when it is not known how the app serves files. */
  publicFiles?: () => PublicFiles | undefined
  /** The build supplies some names without an import, so an undeclared one may be the app's own function. */
  hasAutoImports?: boolean
  /** Whether the build may supply names to some files only. */
  limitsAutoImports?: () => boolean
  /** The module from which the build supplies this name of unhead without an import. Undefined when in doubt. */
  autoImportSource: (name: string) => string | undefined
  /** Whether its unhead may be a release before 1.1, where `useSeoMeta` is absent or takes no title and options. */
  predatesSeoMeta: () => boolean
  /** Whether `@vueuse/head` 0.x renders the head. It has no unhead inside. It can read the whole app, so ask last. */
  predatesUnhead: () => boolean
  /** Whether `hid`, `vmid`, `children` and `body` work here, or may. It can read the whole app, so ask last. */
  keepsOldProps: () => boolean
  /** Why a server that renders a page may still not send the tags of this dialect. It can read the whole app. */
  whyUnserved: (dialect: Dialect) => Rendering | undefined
  /** Asks whether the app has this set-up. It can read the whole app, so ask last. */
  uses: (feature: Feature) => boolean
}

/** A package that makes the app's instance with its own unhead, while the app's imports lead to the one it declares. */
export interface InstanceMaker {
  name: string
  /** The file that calls it. */
  file: string
  unhead: Major
  /** This release takes the instance from `@vueuse/head`, so the app cannot leave that package before an upgrade. */
  isOnVueuseHead: boolean
  /** Its build writes unhead's default language, charset and viewport over those of the HTML template. */
  hasDefaults: boolean
  /** Its newest known release, and the unhead in that. */
  latest: { range: string; unhead: Major }
}

/** Why the server does not send something that a browser shows. */
export interface Rendering {
  reason: string
  /** False when only the build can tell. */
  certain: boolean
}

export interface MissingProvider {
  /** The package whose calls and components need it. */
  source: string
  effect: string
  remedy: string
}

/** How an auto-imported composable finds its instance. */
export interface HeadContext {
  foundThrough: 'component' | 'app'
  /** What a server throws when an `await` has lost the app. Absent when that cannot happen. */
  serverError?: string
}

export type Feature =
  | 'canonical-plugin'
  | 'absolute-images'
  | 'head-mixin'
  | 'template-params'
  | 'template-as-entry'
  | 'alias-sorting'
  | 'old-props'
  | 'promises'
  | 'server-rendering'
  | 'browser-only'
  | 'ssr-off'
  | 'several-providers'
  | 'script-component'

/** Whether relative canonical and Open Graph URLs are made absolute before they render. */
export function resolvesUrls(stack: Stack | undefined): boolean {
  return stack?.uses('canonical-plugin') ?? false
}
