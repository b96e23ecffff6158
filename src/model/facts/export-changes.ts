import type { Major, Stack } from '../types/stack.ts'
import type { ImportedName, Usage } from '../types/usage.ts'
import { adapterOf } from '../types/fix.ts'

/** What became of an export on the way to unhead 3. Tests hold this against the real packages. */
export interface ExportChange {
  /** Absent when the export is only deprecated. */
  removedIn?: Major
  /** The one right replacement. Of its modules, the first that resolves is taken. */
  to?: { name: string; from: string[]; needs?: Major }
  /** Why code that is right today may not fit the replacement. The fix is then unsafe. */
  caveat?: string
  /** What to do where there is none. */
  advice?: string
}

type Changes = (imported: ImportedName, stack: Stack, usage: Usage) => ExportChange | undefined

export const SERVER_CALL = /^useServer(?:Head|HeadSafe|SeoMeta)$/
export const withoutServer = (name: string): string => name.replace('useServer', 'use')

const words = (list: string): string[] => list.trim().split(/\s+/)
const RENAMED_TYPES = new Map([
  ['Head', 'SerializableHead'],
  ['ResolvedHead', 'SerializableHead'],
  ['MetaFlatInput', 'MetaFlat'],
  ['ResolvedMetaFlat', 'MetaFlat'],
])
const TYPES_GONE_IN_3 = words('MergeHead RuntimeMode DomPluginOptions LinkWithoutEvents ScriptWithoutEvents')
const SCHEMA_TYPES_GONE = words(`
  DefinedValueOrEmptyObject AsAsyncFunctionValues BaseBodyAttr BaseHtmlAttr BaseMeta BodyAttr EntryAugmentation
  HeadUtils HtmlAttr MaybeFunctionEntries Title TitleTemplate UserAttributesConfig UserTagConfigWithoutInnerContent
  ScriptBase
`)
const VUE_TYPES_GONE = /^(?:MaybeComputedRef\w*|MaybeReadonlyRef|Title|TitleTemplate|RuntimeMode)$/
const VUE_TYPES = words(`
  ActiveHeadEntry HeadEntryOptions HeadSafe HeadTag MetaFlat RenderSSRHeadOptions ResolvableHead SerializableHead
  Unhead UseSeoMetaInput
`)
const SHARED_UTILS = words(`
  HasElementTags ScriptNetworkEvents SelfClosingTags TagConfigKeys TagsWithInnerContent UniqueTags ValidHeadTags hashTag
  processTemplateParams resolveMetaKeyType resolveMetaKeyValue resolvePackedMetaObjectValue unpackMeta
`)
const VUEUSE_REEXPORTS = words(`
  useHead useHeadSafe useSeoMeta useServerHead useServerHeadSafe useServerSeoMeta injectHead VueHeadMixin
  unheadVueComposablesImports ActiveHeadEntry HeadEntryOptions HeadTag MaybeComputedRef MergeHead ReactiveHead Unhead
  UseHeadInput VueHeadClient
`)
const VUEUSE_METHODS = words('addHeadObjs addEntry addReactiveEntry removeHeadObjs updateDOM headTags unhead')

const NO_SUCCESSOR = 'Nothing replaces it.'
const ROOT_ADVICE = new Map<string, ExportChange>(
  Object.entries({
    createHeadCore: {
      removedIn: 3,
      advice: 'Import createHead from the "/client" or "/server" subpath, which bring a renderer.',
    },
    getActiveHead: { removedIn: 2, advice: 'Keep the result of createHead and pass it on.' },
    setHeadInjectionHandler: { removedIn: 2, advice: 'Remove the call: the instance is injected by app.use(head).' },
    resolveScriptKey: { removedIn: 2, advice: NO_SUCCESSOR },
    CapoPlugin: { removedIn: 2, advice: 'Remove it: tags are sorted this way by default.' },
    HashHydrationPlugin: { removedIn: 2, advice: NO_SUCCESSOR },
    Vue2ProvideUnheadPlugin: { removedIn: 2, advice: 'unhead 2 needs Vue 3.' },
  }),
)

/** The same subpath of unhead and of the app's adapter. */
function subpaths(subpath: string, stack: Stack, viaAdapter: boolean): string[] {
  const adapter = adapterOf(stack)
  const hasTwin = viaAdapter && (adapter === '@unhead/vue' || adapter === '@unhead/react')
  return [`unhead/${subpath}`, ...(hasTwin ? [`${adapter}/${subpath}`] : [])]
}

/** The subpath whose `createHead` the file needs, if that can be told. */
function sideSubpath(stack: Stack, { side, imports }: Usage): 'client' | 'server' | undefined {
  const hasServerTwin = imports.some(({ name }) => name === 'createServerHead')
  if (side === 'browser' || hasServerTwin) return 'client'
  if (side === 'server') return 'server'
  return side || stack.uses('server-rendering') ? undefined : 'client'
}

function createHeadIn(base: string, stack: Stack, usage: Usage): ExportChange {
  const subpath = sideSubpath(stack, usage)
  if (subpath) return { to: { name: 'createHead', from: [`${base}/${subpath}`], needs: 2 } }
  return {
    advice:
      `This file may run on both sides: take createHead from "${base}/client" in the browser's entry ` +
      `and from "${base}/server" in the server's.`,
  }
}

/**
 * The `Head` of unhead 1 took a function as a template or a handler. Of its two successors, `SerializableHead` takes
 * none, and `ResolvableHead` takes one anywhere, so that code which reads a list from it must narrow that first.
 */
function successorOfFirstHead({ uses }: ImportedName, from: (name: string) => string[]): ExportChange {
  const to = (name: string): ExportChange['to'] => ({ name, from: from(name), needs: 2 })
  if (uses.some(use => use.types === 'functions'))
    return { to: to('ResolvableHead'), caveat: 'Any of its members may be a getter, so check the code that reads one.' }
  const caveat = 'It takes no function as a template or handler; for those, use ResolvableHead.'
  return { to: to('SerializableHead'), caveat: uses.every(use => use.types === 'data') ? undefined : caveat }
}

function typeChange(imported: ImportedName, from: (name: string) => string[]): ExportChange | undefined {
  const { name, source, uses } = imported
  const to = RENAMED_TYPES.get(name)
  if (!to) return TYPES_GONE_IN_3.includes(name) ? { removedIn: 3, advice: NO_SUCCESSOR } : undefined
  if (uses.some(use => use.kind === 'generic-type'))
    return { removedIn: 3, advice: `Use ${to}, which takes no type arguments.` }
  if (name === 'Head' && source === '@unhead/schema') return successorOfFirstHead(imported, from)
  return { removedIn: 3, to: { name: to, from: from(to), needs: 2 } }
}

const root: Changes = (imported, stack, usage) => {
  const { name, source } = imported
  const isVue = source === '@unhead/vue'
  if (SERVER_CALL.test(name))
    return { removedIn: isVue ? undefined : 3, to: { name: withoutServer(name), from: [source], needs: 3 } }
  if (name === 'createHead') return { removedIn: 2, ...createHeadIn(source, stack, usage) }
  if (name === 'createServerHead')
    return { removedIn: 2, to: { name: 'createHead', from: [`${source}/server`], needs: 2 } }
  if (isVue && VUE_TYPES_GONE.test(name))
    return { removedIn: 2, advice: 'Use ResolvableValue, or the type of the input that it belongs to.' }
  // @unhead/vue kept `Head`, `MergeHead` and `MetaFlatInput`.
  const isKept = isVue && ['Head', 'MergeHead', 'MetaFlatInput'].includes(name)
  if (isKept) return undefined
  return ROOT_ADVICE.get(name) ?? typeChange(imported, () => [isVue ? source : 'unhead/types'])
}

const legacy: Changes = ({ name, source }) => {
  const isComposable = /^use(?:Server)?(?:Head|HeadSafe|SeoMeta|Script)$/.test(name)
  if (source === 'unhead/legacy')
    return isComposable
      ? { removedIn: 3, advice: `Import ${withoutServer(name)} from "unhead" and pass the instance first.` }
      : undefined
  if (isComposable || name === 'injectHead' || name === 'resolveUnrefHeadInput')
    return { removedIn: 3, to: { name: withoutServer(name), from: ['@unhead/vue'], needs: 3 } }
  return ROOT_ADVICE.has(name) ? { ...ROOT_ADVICE.get(name), removedIn: 3 } : undefined
}

/** What to install first, where another package makes the instance and so decides which "@unhead/vue" fits. */
export function stepBeforeLeavingVueuseHead(stack: Stack): string | undefined {
  const maker = stack.packages.has('@unhead/vue') ? undefined : stack.instanceMaker()
  if (!maker) return undefined
  return maker.isOnVueuseHead
    ? `Upgrade ${maker.name}, which creates the instance, and add "@unhead/vue".`
    : `Add "@unhead/vue" in version ${maker.unhead}, with which ${maker.name} creates the instance.`
}

const vueuseHead: Changes = (imported, stack, usage) => {
  const { name, uses } = imported
  const firstStep = stepBeforeLeavingVueuseHead(stack)
  if (firstStep) return { advice: `${firstStep} Then import from there.` }
  if (VUEUSE_REEXPORTS.includes(name)) return { to: { name, from: ['@unhead/vue'] } }
  if (name === 'Head') return { to: { name, from: ['@unhead/vue/components'] } }
  if (name === 'HeadObject') return { to: { name: 'ReactiveHead', from: ['@unhead/vue'] } }
  if (name === 'HeadObjectPlain') return successorOfFirstHead(imported, () => ['@unhead/vue'])
  if (name === 'renderHeadToString') return { advice: 'Use renderSSRHead from "@unhead/vue/server".' }
  if (name !== 'createHead') return { advice: 'Move to "@unhead/vue".' }
  if (uses.some(use => use.kind !== 'call' || use.arguments.length > 0))
    return { advice: 'Use createHead from "@unhead/vue/client", which takes the first input as { init: [input] }.' }
  const method = usage.members.find(member => member.owner === 'head' && VUEUSE_METHODS.includes(member.name))
  return method
    ? { advice: `Use createHead from "@unhead/vue/client", whose result has no "${method.name}".` }
    : createHeadIn('@unhead/vue', stack, usage)
}

function notIn(subpath: string, name: string): ExportChange {
  return { advice: `The package moved to "unhead/${subpath}"${name === '*' ? '' : ', which does not have this'}.` }
}

/** A package whose exports moved into a subpath of unhead. */
function movedTo(subpath: string, names: string[], inAdapter = names): Changes {
  return ({ name }, stack) =>
    names.includes(name)
      ? { to: { name, from: subpaths(subpath, stack, inAdapter.includes(name)), needs: 2 } }
      : notIn(subpath, name)
}

const schema: Changes = (imported, stack) => {
  const { name } = imported
  const from = (type: string): string[] => [
    'unhead/types',
    ...(VUE_TYPES.includes(type) && adapterOf(stack) === '@unhead/vue' ? ['@unhead/vue'] : []),
  ]
  if (name === '*' || SCHEMA_TYPES_GONE.includes(name)) return notIn('types', name)
  return { ...(typeChange(imported, from) ?? { to: { name, from: from(name), needs: 2 } }), removedIn: undefined }
}

const addons: Changes = (imported, stack, usage) => {
  const { name, source } = imported
  const adapter = adapterOf(stack)
  if (name === 'InferSeoMetaPlugin') return movedTo('plugins', [name])(imported, stack, usage)
  if (source !== '@unhead/addons/vite' || name !== 'default') return { advice: 'The package became "@unhead/bundler".' }
  return {
    to: {
      name: 'Unhead',
      from: ['@unhead/bundler/vite', ...(adapter && adapter !== '@unhead/angular' ? [`${adapter}/vite`] : [])],
      needs: 3,
    },
  }
}

const schemaOrg: Changes = ({ name, source, uses }) => {
  if (name !== 'SchemaOrgUnheadPlugin' && name !== 'PluginSchemaOrg') return undefined
  // The options of `PluginSchemaOrg` are the third argument of its successor.
  const movesOptions =
    name === 'PluginSchemaOrg' &&
    uses.some(({ arguments: given }) =>
      given.some(keys => keys?.some(key => key === 'resolveMeta' || key === 'minify') ?? true),
    )
  return {
    removedIn: 3,
    ...(movesOptions
      ? { advice: 'Write UnheadSchemaOrg({}, resolveMeta, options).' }
      : { to: { name: 'UnheadSchemaOrg', from: [source], needs: 3 } }),
  }
}

const shared: Changes = (imported, stack, usage) => {
  const isPluginHelper = imported.name === 'defineHeadPlugin'
  const changes = isPluginHelper ? movedTo('plugins', [imported.name]) : movedTo('utils', SHARED_UTILS)
  return changes(imported, stack, usage)
}

const BY_SOURCE: [RegExp, Changes][] = [
  [/^(?:unhead|@unhead\/vue)$/, root],
  [/^(?:unhead|@unhead\/vue)\/legacy$/, legacy],
  [/^unhead\/types$/, imported => typeChange(imported, () => [imported.source])],
  [
    /^(?:unhead|@unhead\/vue)\/scripts$/,
    ({ name }) => (name === 'resolveScriptKey' ? { removedIn: 3, advice: NO_SUCCESSOR } : undefined),
  ],
  [
    /^(?:unhead|@unhead\/\w+)\/server$/,
    ({ name }) =>
      name === 'extractUnheadInputFromHtml'
        ? { removedIn: 3, to: { name: 'parseHtmlForUnheadExtraction', from: ['unhead/parser'], needs: 3 } }
        : undefined,
  ],
  [
    /^@unhead\/vue\/(?:polyfill|vue2)$/,
    () => ({ removedIn: 2, advice: 'unhead 2 needs Vue 3 and has no polyfill for @vueuse/head.' }),
  ],
  [/^@unhead\/addons(?:\/|$)/, addons],
  [
    /^@unhead\/[\w-]+\/vite$/,
    ({ name, source }) =>
      name === 'default' ? { removedIn: 3, to: { name: 'Unhead', from: [source], needs: 3 } } : undefined,
  ],
  [/^@unhead\/schema-org(?:\/|$)/, schemaOrg],
  [/^@unhead\/schema$/, schema],
  [
    /^@unhead\/ssr$/,
    movedTo('server', words('renderSSRHead propsToString escapeHtml ssrRenderTags tagToString SSRHeadPayload'), [
      'renderSSRHead',
    ]),
  ],
  [/^@unhead\/dom$/, movedTo('client', ['renderDOMHead'])],
  [/^@unhead\/shared$/, shared],
  [/^@vueuse\/head$/, vueuseHead],
]

const passedOn: Changes = ({ name, source }) =>
  SERVER_CALL.test(name) ? { to: { name: withoutServer(name), from: [source], needs: 3 } } : undefined

export const changeOf: Changes = (imported, stack, usage) => {
  const changes = imported.passedOn ? passedOn : BY_SOURCE.find(([pattern]) => pattern.test(imported.source))?.[1]
  return changes?.(imported, stack, usage)
}

// `unhead`, `@unhead/vue/client`
const DATED_SOURCE = /^(?:unhead|@unhead\/(?:vue|react))(?:\/|$)/
const NAMES_SINCE_3 = words('defineLink defineScript ValidatePlugin')
const SUBPATH_SINCE_3 = /\/(?:validate|lazy|helmet)$/
const SUBPATH_SINCE_2 = /\/(?:client|server|legacy|plugins|utils|types|scripts)$/

/** The first version that has the export, where that is later than 1. */
export function addedIn({ name, source }: ImportedName): Major | undefined {
  if (!DATED_SOURCE.test(source)) return undefined
  if (NAMES_SINCE_3.includes(name) || SUBPATH_SINCE_3.test(source)) return 3
  return SUBPATH_SINCE_2.test(source) ? 2 : undefined
}
