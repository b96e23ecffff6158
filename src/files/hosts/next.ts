import type { HostAnswer, Host, PagePlacement } from './host.ts'
import type { CustomRoute, NextRoutes } from './next-manifests.ts'
import { resolveWebUrl, unescaped } from '../../model/utils/web-url.ts'
import { folderOf, foldersUp, isFile, isFolder, isInside, relativeTo } from '../paths.ts'
import { fileNamesOf, MISSING, pathUnder, UNKNOWN, urlUnder } from './host.ts'
import { readNextRoutes, readResponseMeta } from './next-manifests.ts'

/** `server/app/blog/uji.html`. It captures `/blog/uji`. */
const PAGE_FILE = /^server\/(?:app|pages)(\/.*)\.html$/
/** The error pages of both routers, and the empty shell of a dynamic route such as `/blog/[slug]`. */
const FALLBACK_ROUTE = /^\/(?:404|500|_error|_not-found|_global-error)$|\/\[[^/]+\](?:\/|$)/
/** `/:slug`, `/:path*` or `:id` in the destination of a redirect. */
const PARAMETER = /(\/?):(\w+)(?:[*+]|\?$)?/g
/** What Next.js leaves escaped in the name of a file. */
const ESCAPED_DELIMITER = /%25(2F|23|3F|5C)/g
const NOT_FOUND = 404

/** Next.js keeps `/` in index.html, so it keeps `/index` in index/index.html (`normalizePagePath`). */
function fileNameOf(route: string): string {
  if (route === '/') return '/index'
  return /^\/index(?:\/|$)/.test(route) ? `/index${route}` : route
}

const routeOf = (fileName: string): string => fileName.replace(/^\/index(?=\/|$)/, '') || '/'

function destinationOf({ pattern, names, destination }: CustomRoute, path: string): string {
  const values = pattern.exec(path)?.slice(1) ?? []
  const filled = destination.replace(PARAMETER, (written, slash: string, name: string) => {
    if (!names.includes(name)) return written
    const value = values[names.indexOf(name)]
    return value === undefined ? '' : slash + value
  })
  return filled || '/'
}

/** Undefined if the build was copied away from its project, so that nothing is known of its public files. */
function publicFolderOf(build: string): string | undefined {
  const beside = `${folderOf(build)}/public`
  if (isFolder(beside)) return beside
  const project = [...foldersUp(folderOf(build))].find(folder => isFile(`${folder}/package.json`))
  return project && `${project}/public`
}

/** A `.next` folder and its project's `public/`, as `next start` serves them. */
export class NextHost implements Host {
  readonly url: string
  private readonly build: string
  private readonly root: string
  private readonly publicFolder?: string
  private readonly routes: NextRoutes

  /** A `basePath` replaces the path of `siteUrl`. Reports name files from `root`. */
  constructor(build: string, siteUrl: string, root: string) {
    this.build = build
    this.root = root
    this.publicFolder = publicFolderOf(build)
    this.routes = readNextRoutes(build, root)
    const { basePath } = this.routes
    this.url = basePath ? new URL(`${basePath}/`, siteUrl).href : siteUrl
  }

  placementOf(path: string): PagePlacement | undefined {
    const { publicFolder } = this
    if (publicFolder && isInside(publicFolder, path)) return { url: urlUnder(this.url, relativeTo(publicFolder, path)) }
    const fileName = PAGE_FILE.exec(relativeTo(this.build, path))?.[1]
    if (fileName === undefined) return undefined
    const { locale, route } = this.splitLocale(routeOf(fileName))
    const url = this.addressOf(locale === this.routes.locales[0] ? route : routeOf(fileName))
    if (FALLBACK_ROUTE.test(route)) return { url, isFallback: true }
    const answer = this.redirectAt(url) ?? this.responseIn(path, url)
    if (answer.kind === 'redirect') return { url, redirect: answer.to }
    return answer.kind === 'missing' ? { url, isFallback: true } : { url, headers: this.headersAt(url) }
  }

  answerAt(url: string): HostAnswer {
    const path = pathUnder(this.url, url)
    if (path === undefined) return UNKNOWN
    const built = this.redirectAt(url) ?? this.assetAt(path) ?? this.prerenderedAt(path, url)
    if (built) return built
    const { onDemand, intercepted, notFound } = this.routes
    const requested = unescaped(`/${path}`).replace(/(?<=.)\/$/, '')
    if (notFound.has(this.withLocale(requested))) return { kind: 'missing', status: NOT_FOUND }
    const { route } = this.splitLocale(requested)
    const isRendered = onDemand?.some(pattern => pattern.test(route)) ?? true
    const isIntercepted = intercepted.some(pattern => this.pathsToMatch(url).some(each => pattern.test(each)))
    return isRendered || isIntercepted || !this.publicFolder ? UNKNOWN : MISSING
  }

  /** The default locale is that of a route with no prefix. */
  private splitLocale(route: string): { locale?: string; route: string } {
    const { locales } = this.routes
    const [, first = '', ...rest] = route.split('/')
    return locales.includes(first) ? { locale: first, route: `/${rest.join('/')}` } : { locale: locales[0], route }
  }

  private withLocale(path: string): string {
    const { locale, route } = this.splitLocale(path)
    return locale ? `/${locale}${route === '/' ? '' : route}` : path
  }

  /** The path of a URL as it was asked for, and as next.config's routes see it, which is with a locale. */
  private pathsToMatch(url: string): [requested: string, localized: string] {
    const { basePath } = this.routes
    const rest = url.replace(/\?.*/, '').slice(this.url.length - 1)
    return [basePath + rest || '/', basePath + this.withLocale(rest) || '/']
  }

  private urlOf(destination: string): string | undefined {
    const isUnderProxy = !this.routes.basePath && destination.startsWith('/')
    return resolveWebUrl(isUnderProxy ? `.${destination}` : destination, this.url)
  }

  /** The URL of a route, with or without the closing slash that `trailingSlash` asks for. */
  private addressOf(route: string): string {
    const url = urlUnder(this.url, route.slice(1)).replace(ESCAPED_DELIMITER, '%$1')
    const [path] = this.pathsToMatch(url)
    const slashRule = this.routes.redirects.find(({ isInternal, pattern }) => isInternal && pattern.test(path))
    return (slashRule && this.urlOf(destinationOf(slashRule, path))) ?? url
  }

  private redirectAt(url: string): HostAnswer | undefined {
    const [requested, localized] = this.pathsToMatch(url)
    for (const rule of this.routes.redirects) {
      const path = rule.isInternal ? requested : localized
      const to = !rule.isConditional && rule.pattern.test(path) && this.urlOf(destinationOf(rule, path))
      if (to && to !== url) return { kind: 'redirect', to }
    }
    return undefined
  }

  private headersAt(url: string): NodeJS.Dict<string[]> {
    const [, path] = this.pathsToMatch(url)
    const rules = this.routes.headers.filter(({ isConditional, pattern }) => !isConditional && pattern.test(path))
    // Of two rules that set one header, the later wins.
    return Object.fromEntries(rules.flatMap(rule => rule.headers).map(([name, value]) => [name.toLowerCase(), [value]]))
  }

  private assetAt(path: string): HostAnswer | undefined {
    const { build, publicFolder } = this
    const file = fileNamesOf(path)
      .flatMap(name => {
        if (name.startsWith('_next/static/')) return `${build}/${name.slice('_next/'.length)}`
        return publicFolder ? `${publicFolder}/${name}` : []
      })
      .find(isFile)
    return file ? { kind: 'file', path: file } : undefined
  }

  /** A page is an `.html` file. What a route handler or a metadata route such as `sitemap.ts` gave is a `.body`. */
  private prerenderedAt(path: string, url: string): HostAnswer | undefined {
    const file = fileNamesOf(path.replace(/\/$/, ''))
      .flatMap(name => [
        `app${fileNameOf(`/${name}`)}.html`,
        `app${fileNameOf(`/${name}`)}.body`,
        `pages${fileNameOf(this.withLocale(`/${name}`))}.html`,
      ])
      .map(name => `${this.build}/server/${name}`)
      .find(isFile)
    return file ? this.responseIn(file, url) : undefined
  }

  /** A page that calls `redirect()` or `notFound()` is prerendered too, and its `.meta` file has the status. */
  private responseIn(path: string, url: string): HostAnswer {
    const { status = 200, headers } = readResponseMeta(path.replace(/\.\w+$/, '.meta'), this.root)
    if (status >= 400) return { kind: 'missing', status }
    const location = headers.find(([name]) => name.toLowerCase() === 'location')?.[1]
    const to = status >= 300 && location && resolveWebUrl(location, url)
    return to ? { kind: 'redirect', to } : { kind: 'file', path }
  }
}
