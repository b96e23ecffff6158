import { escapeName } from '../../model/utils/pattern.ts'
import { resolveWebUrl, unescaped } from '../../model/utils/web-url.ts'

/** What a line of `_redirects` does with one address. */
export interface Redirection {
  /** A 3xx redirects. A 200 serves `to` under the same address, and a 404 or 410 serves it as an error page. */
  status: number
  to: string
  /** The line has a `!`, so it holds even where a file has the address. */
  isForced: boolean
  /** The line is for some requests only: of one country, say, or with some query. */
  isConditional: boolean
}

interface Line extends Redirection {
  index: number
  /** Absent for a path with no splat or placeholder. */
  pattern?: RegExp
  /** The name of each group of the pattern. */
  names: string[]
}

/** `/old  id=:id  /new  301!  Country=de`: the source, any query, the target, the status and any conditions. */
const LINE = /^(\S+)\s+((?:[^\s/=]+=\S*\s+)*)(\/\S*|https?:\S+)(?:\s+(\d{3})(!)?)?(?:\s+([^#\s].*?))?(?:\s+#.*)?$/
/** `*` or `:slug` in a source. A splat at the end takes the slash before it, so that `/blog/*` matches `/blog`. */
const VARIABLE = /(\/\*$|\*|:[a-z]\w*)/i
const ORIGIN = /^https?:\/\/[^/]*/i
const DEFAULT_STATUS = 301

/** Hosts match a path whether or not it has a closing slash. */
const normalized = (path: string): string => path.replace(/\/$/, '')

function groupFor(variable: string): string {
  if (variable === '/*') return '(?:/(.*))?'
  return variable === '*' ? '(.*)' : '([^/]+)'
}

function patternOf(source: string): Pick<Line, 'pattern' | 'names'> {
  // Splitting leaves the variables at the odd places.
  const parts = source.split(VARIABLE)
  const variables = parts.filter((_, index) => index % 2 === 1)
  if (variables.length === 0) return { names: [] }
  const pattern = parts.map((part, index) => (index % 2 === 1 ? groupFor(part) : escapeName(part))).join('')
  return {
    pattern: new RegExp(`^${pattern}/?$`),
    names: variables.map(variable => (variable.startsWith(':') ? variable.slice(1) : 'splat')),
  }
}

function targetOf({ to, pattern, names }: Line, path: string): string {
  const values = pattern?.exec(path)?.slice(1) ?? []
  return to.replace(/:([a-z]\w*)/gi, (written, name: string) =>
    names.includes(name) ? (values[names.indexOf(name)] ?? '') : written,
  )
}

/**
 * Reads the `_redirects` file of Netlify, Cloudflare Pages and GitLab Pages, for the site at `top`. The function
 * that it returns gives the first line that matches a URL. A line that is not understood is skipped, as hosts do.
 * https://docs.netlify.com/manage/routing/redirects/redirect-options/
 */
export function readRedirectsFile(text: string, top: string): (url: string) => Redirection | undefined {
  const { origin } = new URL(top)
  // A moved site has thousands of plain lines, which would be too slow to try one by one.
  const plain = new Map<string, Line>()
  const patterned: Line[] = []
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const [, from = '', query, to = '', status = DEFAULT_STATUS, force, conditions] = LINE.exec(written.trim()) ?? []
    // SvelteKit's adapter for Netlify writes `*` for `/*`.
    const isOwn = from.startsWith('/') || from === '*' || ORIGIN.exec(from)?.[0] === origin
    if (!isOwn) continue
    const source = normalized(unescaped(from.replace(ORIGIN, '')))
    const isConditional = Boolean(query) || conditions !== undefined
    const line = { index, to, status: Number(status), isForced: Boolean(force), isConditional, ...patternOf(source) }
    if (line.pattern) patterned.push(line)
    else if (!plain.has(source)) plain.set(source, line)
  }

  return url => {
    if (plain.size + patterned.length === 0) return undefined
    const path = unescaped(new URL(url).pathname)
    const exact = plain.get(normalized(path))
    const line =
      patterned.find(({ index, pattern }) => index < (exact?.index ?? Infinity) && pattern?.test(path)) ?? exact
    const to = line && resolveWebUrl(targetOf(line, path), url)
    if (!line || !to || to === url) return undefined
    return { status: line.status, to, isForced: line.isForced, isConditional: line.isConditional }
  }
}
