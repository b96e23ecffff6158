import type { HostAnswer, Host } from './host.ts'
import type { Redirection } from './redirects-file.ts'
import { isPageFile } from '../pages.ts'
import { isFile, isFolder, relativeTo } from '../paths.ts'
import { readSiteFile } from '../site-folder.ts'
import { fileNamesOf, MISSING, pathUnder, UNKNOWN, urlUnder } from './host.ts'
import { readRedirectsFile } from './redirects-file.ts'

/** The end of `/card.png` or `/sitemap.xml`, which a page cannot stand in for. */
const ASSET_EXTENSION = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|webmanifest|json|xml|gz|txt)(?:\?|$)/i

/** `/404.html` or `/_not-found/index.html`, at the end of a path. */
const NEXT_ERROR_PAGE = /\/(?:404|500|_not-found)(?:\/index)?\.html$/

/** Whether it is an error page at the top of a site that Next.js exported. */
export function isExportedErrorPage(path: string): boolean {
  return NEXT_ERROR_PAGE.test(path) && isFolder(path.replace(NEXT_ERROR_PAGE, '/_next'))
}

function spellingsOf(path: string): string[] {
  if (path === '') return ['index.html', 'index.htm']
  if (path.endsWith('/')) return [`${path}index.html`, `${path}index.htm`, `${path.slice(0, -1)}.html`]
  return [path, `${path}.html`, `${path}/index.html`, `${path}/index.htm`]
}

const isRedirect = ({ status }: Redirection): boolean => status >= 300 && status < 400

function answerOf(line: Redirection, url: string): HostAnswer {
  if (line.isConditional) return UNKNOWN
  if (isRedirect(line)) return { kind: 'redirect', to: line.to }
  if (line.status >= 400) return MISSING
  // `/* /index.html 200` answers for an image too, but not with an image.
  const getsShell = ASSET_EXTENSION.test(url) && (isPageFile(line.to) || new URL(line.to).pathname === '/')
  return getsShell ? MISSING : { kind: 'unknown', servedFrom: line.to }
}

/** A folder that is served as it is at `top`, with its `_redirects`. Reports name files from `root`. */
export function staticHost(folder: string, top: string, root: string): Host {
  const rules = `${folder}/_redirects`
  const text = isFile(rules) ? readSiteFile(rules, relativeTo(root, rules), Infinity) : undefined
  const redirectionAt = readRedirectsFile(text?.toString() ?? '', top)
  /** Most addresses are those of pages, which need not be looked for on the disk again. */
  const placed = new Set<string>()
  const beatsFile = (line: Redirection): boolean => line.isForced && !line.isConditional

  return {
    url: top,
    placementOf(path) {
      placed.add(path)
      const url = urlUnder(top, relativeTo(folder, path).replace(/(?<=^|\/)index\.html?$/, ''))
      // Gatsby and others write their 404.html a second time, as a folder.
      if (path === `${folder}/404/index.html` || isExportedErrorPage(path)) return { url, isFallback: true }
      const line = redirectionAt(url)
      return { url, redirect: line && beatsFile(line) && isRedirect(line) ? line.to : undefined }
    },
    answerAt(url) {
      const path = pathUnder(top, url)
      if (path === undefined) return UNKNOWN
      const line = redirectionAt(url)
      if (line && beatsFile(line)) return answerOf(line, url)
      const files = fileNamesOf(path)
        .flatMap(spellingsOf)
        .map(name => `${folder}/${name}`)
      const file = files.find(each => placed.has(each)) ?? files.find(isFile)
      if (file) return { kind: 'file', path: file }
      return line ? answerOf(line, url) : MISSING
    },
  }
}
