import { Failure, messageOf } from '../../model/types/failure.ts'
import { isFile, relativeTo } from '../paths.ts'
import { readSiteFile } from '../site-folder.ts'

// The JSON that `next build` writes beside its pages. Every field is checked, since the shapes are not a public API.

type Fields = Record<string, unknown>

/** A redirect, rewrite or set of headers from next.config. */
export interface CustomRoute {
  pattern: RegExp
  /** The name of each group of the pattern. */
  names: string[]
  destination: string
  headers: [name: string, value: string][]
  /** It is for some requests only, by `has` or `missing`. */
  isConditional: boolean
  /** Next.js adds it by itself, for a closing slash. */
  isInternal: boolean
}

export interface NextRoutes {
  /** Empty, or as `/docs`. */
  basePath: string
  /** Those of the Pages Router's `i18n`. The default one is first, and has no prefix in an address. */
  locales: string[]
  redirects: CustomRoute[]
  headers: CustomRoute[]
  /** Matches the addresses that a rewrite or middleware may answer. */
  intercepted: RegExp[]
  /** Matches the routes that can be rendered on demand. Absent if the build does not say. */
  onDemand?: RegExp[]
  /** The routes for which `getStaticProps` gave `notFound`. */
  notFound: Set<string>
}

/** What the `.meta` file beside a prerendered response says. */
export interface ResponseMeta {
  status?: number
  headers: [name: string, value: string][]
}

/** In a `source`, the start of a group: `:slug`, `:id(` or `(`. An escape and `(?:` are matched only to be skipped. */
const SOURCE_TOKEN = /\\.|\(\?.|:(\w+)\(?|(\()/g

const fieldsOf = (data: unknown): Fields => (typeof data === 'object' && data !== null ? (data as Fields) : {})
const listOf = (data: unknown): unknown[] => (Array.isArray(data) ? data : [])
const stringOf = (data: unknown): string => (typeof data === 'string' ? data : '')

function readJson<Result>(path: string, root: string, interpret: (fields: Fields) => Result): Result | undefined {
  if (!isFile(path)) return undefined
  const name = relativeTo(root, path)
  const text = String(readSiteFile(path, name, Infinity))
  try {
    return interpret(fieldsOf(JSON.parse(text)))
  } catch (error) {
    throw new Failure('unreadable-file', `Could not read ${name}: ${messageOf(error)}. Build the site again.`)
  }
}

function customRouteOf(data: unknown, flags: string): CustomRoute {
  const { regex, source, destination, headers, has, missing, internal } = fieldsOf(data)
  const groups = [...stringOf(source).matchAll(SOURCE_TOKEN)].flatMap(([, name, unnamed]) => name ?? unnamed ?? [])
  return {
    pattern: new RegExp(stringOf(regex) || '(?!)', flags),
    names: groups,
    destination: stringOf(destination),
    headers: listOf(headers).map(header => [stringOf(fieldsOf(header).key), stringOf(fieldsOf(header).value)]),
    isConditional: listOf(has).length + listOf(missing).length > 0,
    isInternal: internal === true,
  }
}

/** Middleware for the edge runtime is in one manifest, and that for Node.js, such as `proxy.ts`, in another. */
function middlewarePatterns(build: string, root: string): RegExp[] {
  const patternsOf = (middleware: unknown): RegExp[] => {
    const { matchers } = fieldsOf(middleware)
    if (!middleware) return []
    return matchers ? listOf(matchers).map(matcher => new RegExp(stringOf(fieldsOf(matcher).regexp))) : [/^/]
  }
  const edge = readJson(`${build}/server/middleware-manifest.json`, root, ({ middleware }) =>
    Object.values(fieldsOf(middleware)).flatMap(patternsOf),
  )
  const node = readJson(`${build}/server/functions-config-manifest.json`, root, ({ functions }) =>
    patternsOf(fieldsOf(functions)['/_middleware']),
  )
  return [...(edge ?? []), ...(node ?? [])]
}

export function readNextRoutes(build: string, root: string): NextRoutes {
  const prerendered = readJson(`${build}/prerender-manifest.json`, root, fields => fields) ?? {}
  // `dynamicParams = false` and `fallback: false` allow no address but the prerendered ones.
  const isClosed = (route: Fields): boolean =>
    fieldsOf(fieldsOf(prerendered.dynamicRoutes)[stringOf(route.page)]).fallback === false

  const routesOf = (manifest: Fields): NextRoutes => {
    const { basePath, i18n, caseSensitive, redirects, rewrites, headers, staticRoutes, dynamicRoutes } = manifest
    const custom = (list: unknown): CustomRoute[] =>
      listOf(list).map(route => customRouteOf(route, caseSensitive ? '' : 'i'))
    // `rewrites` is a list, or an object with a list for each phase.
    const rewritten = custom(Object.values(fieldsOf(rewrites)).flat()).map(({ pattern }) => pattern)
    const open = [...listOf(staticRoutes), ...listOf(dynamicRoutes)].map(fieldsOf).filter(route => !isClosed(route))
    const { defaultLocale, locales } = fieldsOf(i18n)
    return {
      basePath: stringOf(basePath),
      locales: [defaultLocale, ...listOf(locales)].map(stringOf).filter(Boolean),
      redirects: custom(redirects),
      headers: custom(headers),
      intercepted: rewritten,
      onDemand: staticRoutes ? open.map(({ regex }) => new RegExp(stringOf(regex))) : undefined,
      notFound: new Set(listOf(prerendered.notFoundRoutes).map(stringOf)),
    }
  }
  const routes = readJson(`${build}/routes-manifest.json`, root, routesOf) ?? routesOf({})
  return { ...routes, intercepted: [...routes.intercepted, ...middlewarePatterns(build, root)] }
}

export function readResponseMeta(path: string, root: string): ResponseMeta {
  const meta = readJson(path, root, fields => fields) ?? {}
  return {
    status: typeof meta.status === 'number' ? meta.status : undefined,
    headers: Object.entries(fieldsOf(meta.headers)).flatMap(([name, values]) =>
      [values].flat().map((value): [string, string] => [name, stringOf(value)]),
    ),
  }
}
