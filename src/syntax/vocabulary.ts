/** How code shows that it uses a library that unhead replaces. */
export interface ReplacedLibrary {
  name: string
  /** With their subpaths. */
  modules: readonly string[]
  /** A text without a match reads none of its members. */
  memberSigns: RegExp
  /** Whether a member is the library's, given the import that it is read from and the text of that object. */
  owns: (member: string | undefined, origin: { source?: string; name?: string } | undefined, object: string) => boolean
  /** Options that switch escaping off: keys with a list of tag names, and keys with an object of tag ids. */
  unescaping?: { byName: string; byId: string }
}

/** The names that frameworks give a meaning. They count in every file, whichever app it belongs to. */
export interface Vocabulary {
  /** A text that has one of these may hold head code, and is parsed. */
  keywords: readonly string[]
  /** A file with one of these names, before its extension, makes its folder an app and may set its `head`. */
  configNames: readonly string[]
  /** Modules that pass on unhead's functions, with their subpaths. */
  unheadModules: readonly string[]
  /** Modules whose `ref`, `computed` and `useMemo` are the real ones. */
  runtimeModules: readonly RegExp[]
  /** Modules whose types fit any head input. */
  typeModules: readonly RegExp[]
  /** Modules that stand for the app's auto-imported functions, and for its components. */
  autoImportModules: readonly string[]
  componentModules: readonly string[]
  /** Packages that give an app unhead's `useScript`. */
  scriptPackages: readonly string[]
  replaced: readonly ReplacedLibrary[]
  /** Functions that return their argument. */
  identityFunctions: readonly string[]
  /** Functions that call their argument at once. */
  runsAtOnce: readonly string[]
  /** Functions in whose argument the build restores the app after each `await`. */
  restoresContext: readonly string[]
  /** Members under which a framework keeps the instance, matched against the whole of `event.locals.unhead`. */
  instanceMembers: readonly RegExp[]
  /** Tests for an import of a component that takes head input. */
  headComponents: readonly ((origin: { name: string; source?: string }) => boolean)[]
  /** Options of a head call that bring the instance along. */
  instanceOptions: readonly string[]
  /** Expressions that are true on a server only, and in a browser only. An import is written `module#name`. */
  serverTests: readonly string[]
  browserTests: readonly string[]
  /** Functions and component options whose callback runs on one side only. */
  serverHooks: readonly string[]
  browserHooks: readonly string[]
  /** Functions with which a browser takes over what a server has rendered. An import is written `module#name`. */
  hydrators: readonly string[]
  /** The paths of files that run on one side only. */
  serverFiles: readonly RegExp[]
  browserFiles: readonly RegExp[]
  /** Elements whose content the server replaces with their fallback, in PascalCase. */
  browserElements: readonly string[]
  /** Where a component shows what it wraps: a slot, or the page of the router. With the flag `g`. */
  outlets: readonly RegExp[]
  /** The props in which a router hands over the page and the page's own props. Their element is an outlet too. */
  outletProps: readonly { component: string; props: string }[]
  /** Elements whose content is not always rendered. */
  conditionalElements: readonly string[]
  /** Functions and components, and whole packages, that set head tags in ways that cannot be read. */
  opaqueWrappers: readonly string[]
  opaquePackages: readonly string[]
  /** Functions that sound as if they set head tags, and set none unseen. */
  harmlessCalls: readonly string[]
  /** Functions that return a ref with the tags of the current page, and set none. */
  tagMakers: readonly string[]
  /** Functions that return the current route. */
  routeGetters: readonly string[]
  /** The start of an element that shows a component which is chosen at run time. */
  componentPickers: readonly RegExp[]
  /** The path of a component that a router shows, and nothing else does. */
  pageFiles: readonly RegExp[]
}

export function vocabularyOf(frameworks: readonly { vocabulary?: Partial<Vocabulary> }[]): Vocabulary {
  const all = <Key extends keyof Vocabulary>(key: Key): Vocabulary[Key] =>
    frameworks.flatMap<unknown>(({ vocabulary }) => vocabulary?.[key] ?? []) as unknown as Vocabulary[Key]
  return {
    keywords: all('keywords'),
    configNames: all('configNames'),
    unheadModules: all('unheadModules'),
    runtimeModules: all('runtimeModules'),
    typeModules: all('typeModules'),
    autoImportModules: all('autoImportModules'),
    componentModules: all('componentModules'),
    scriptPackages: all('scriptPackages'),
    replaced: all('replaced'),
    identityFunctions: all('identityFunctions'),
    runsAtOnce: all('runsAtOnce'),
    restoresContext: all('restoresContext'),
    instanceMembers: all('instanceMembers'),
    headComponents: all('headComponents'),
    instanceOptions: all('instanceOptions'),
    serverTests: all('serverTests'),
    browserTests: all('browserTests'),
    serverHooks: all('serverHooks'),
    browserHooks: all('browserHooks'),
    hydrators: all('hydrators'),
    serverFiles: all('serverFiles'),
    browserFiles: all('browserFiles'),
    browserElements: all('browserElements'),
    outlets: all('outlets'),
    outletProps: all('outletProps'),
    conditionalElements: all('conditionalElements'),
    opaqueWrappers: all('opaqueWrappers'),
    opaquePackages: all('opaquePackages'),
    harmlessCalls: all('harmlessCalls'),
    tagMakers: all('tagMakers'),
    routeGetters: all('routeGetters'),
    componentPickers: all('componentPickers'),
    pageFiles: all('pageFiles'),
  }
}

export function matchesAny(patterns: readonly RegExp[], text: string): boolean {
  return patterns.some(pattern => pattern.test(text))
}

// The `nuxt.config` of `/shop/nuxt.config.ts`.
const SCRIPT_STEM = /\/([^/]+)\.[cm]?[jt]s$/

export function isAppConfig(path: string, { configNames }: Vocabulary): boolean {
  return configNames.some(name => path.includes(name) && SCRIPT_STEM.exec(path)?.[1] === name)
}
