import type { Answer, Host } from './host.ts'
import type { Redirection } from './redirects-file.ts'
import { isFile, relativeTo } from '../paths.ts'
import { readSiteFile } from '../site-folder.ts'
import { fileNamesOf, isHtmlFile, MISSING, pathUnder, UNKNOWN, urlUnder } from './host.ts'
import { readRedirectsFile } from './redirects-file.ts'

/** The end of `/card.png` or `/sitemap.xml`, which a page cannot stand in for. */
const ASSET_EXTENSION = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|webmanifest|json|xml|gz|txt)(?:\?|$)/i

function spellingsOf(path: string): string[] {
  if (path === '') return ['index.html', 'index.htm']
  if (path.endsWith('/')) return [`${path}index.html`, `${path}index.htm`, `${path.slice(0, -1)}.html`]
  return [path, `${path}.html`, `${path}/index.html`, `${path}/index.htm`]
}

const isRedirect = ({ status }: Redirection): boolean => status >= 300 && status < 400

function answerOf(line: Redirection, url: string): Answer {
  if (line.isConditional) return UNKNOWN
  if (isRedirect(line)) return { kind: 'redirect', to: line.to }
  if (line.status >= 400) return MISSING
  // `/* /index.html 200` answers for an image too, but not with an image.
  const getsShell = ASSET_EXTENSION.test(url) && (isHtmlFile(line.to) || new URL(line.to).pathname === '/')
  return getsShell ? MISSING : UNKNOWN
}

/** A folder that is served as it is at `top`, with its `_redirects`. Reports name files from `root`. */
export function staticHost(folder: string, top: string, root: string): Host {
  const rules = `${folder}/_redirects`
  const text = isFile(rules) ? readSiteFile(rules, relativeTo(root, rules), Infinity) : undefined
  const redirectionAt = readRedirectsFile(text?.toString() ?? '', top)
  const beatsFile = (line: Redirection): boolean => line.isForced && !line.isConditional

  return {
    url: top,
    placementOf(path) {
      const url = urlUnder(top, relativeTo(folder, path).replace(/(?<=^|\/)index\.html?$/, ''))
      const line = redirectionAt(url)
      return { url, redirect: line && beatsFile(line) && isRedirect(line) ? line.to : undefined }
    },
    answerAt(url) {
      const path = pathUnder(top, url)
      if (path === undefined) return UNKNOWN
      const line = redirectionAt(url)
      if (line && beatsFile(line)) return answerOf(line, url)
      const file = fileNamesOf(path)
        .flatMap(spellingsOf)
        .map(name => `${folder}/${name}`)
        .find(isFile)
      if (file) return { kind: 'file', path: file }
      return line ? answerOf(line, url) : MISSING
    },
  }
}
