// The groups and rules of robots.txt, by RFC 9309.

/** One `key: value` line, without its comment. */
export interface RobotsRecord {
  /** In lower case. */
  key: string
  value: string
  line: number
  /** Of the value. */
  column: number
}

interface Rule {
  record: RobotsRecord
  /** The pattern in its normal form, split at each `*`. */
  parts: string[]
  /** The pattern ends with `$`. */
  isAnchored: boolean
  /** Of two rules that match, the heavier one holds. */
  weight: number
}

/** `Disallow: /cart # private`. It captures all before the value, the key and the value. */
const RECORD = /^(\s*([\w-]+)\s*:\s*)([^#]*)/
/** The `*` of `*`, or the `Googlebot` of `Googlebot/2.1`. */
const PRODUCT_TOKEN = /^(?:\*(?=\s|$)|[a-z_-]+)/i
/** An escape, or a character that a URL may hold in escaped form. */
const ESCAPABLE = /%[\da-f]{2}|[^\w\-.~:/?#[\]@!&'()+,;=%]/giu
const UNRESERVED = /[\w.~-]/

export function recordsOf(lines: readonly string[]): RobotsRecord[] {
  return lines.flatMap((text, index) => {
    const [, before, key = '', value = ''] = RECORD.exec(text) ?? []
    return before ? { key: key.toLowerCase(), value: value.trim(), line: index + 1, column: before.length + 1 } : []
  })
}

/** The form in which paths are compared (section 2.2.2): `é` is `%C3%A9`, `%7e` is `~` and a literal `*` is `%2A`. */
function normalized(path: string): string {
  return path.replace(ESCAPABLE, found => {
    if (!found.startsWith('%')) return found === '*' ? '%2A' : encodeURIComponent(found)
    const character = String.fromCharCode(Number.parseInt(found.slice(1), 16))
    return UNRESERVED.test(character) ? character : found.toUpperCase()
  })
}

function ruleOf(record: RobotsRecord): Rule {
  const isAnchored = record.value.endsWith('$')
  const parts = record.value.replace(/\$$/, '').split('*').map(normalized)
  const length = parts.join('*').length + Number(isAnchored)
  // The longer pattern wins, and of two equally long ones the Allow.
  return { record, parts, isAnchored, weight: length * 2 + Number(record.key === 'allow') }
}

/** It searches part by part, since a regular expression with many `.*` could take very long to fail. */
function matches({ parts, isAnchored }: Rule, path: string): boolean {
  const [first = '', ...rest] = parts
  if (!path.startsWith(first)) return false
  let end = first.length
  for (const part of rest) {
    const start = path.indexOf(part, end)
    if (start < 0) return false
    end = start + part.length
  }
  if (!isAnchored) return true
  return rest.length > 0 ? path.endsWith(rest.at(-1) ?? '') : end === path.length
}

/** The rules of each crawler, from all its groups. Only a rule ends a group's list of crawlers (section 2.2.4). */
function rulesByCrawler(records: readonly RobotsRecord[]): Map<string, Rule[]> {
  const rules = new Map<string, Rule[]>()
  const group = new Set<string>()
  let hasRules = false
  for (const record of records) {
    if (record.key === 'user-agent') {
      if (hasRules) group.clear()
      hasRules = false
      const crawler = PRODUCT_TOKEN.exec(record.value)?.[0].toLowerCase() ?? ''
      group.add(crawler)
      if (!rules.has(crawler)) rules.set(crawler, [])
    } else if (record.key === 'allow' || record.key === 'disallow') {
      hasRules = true
      const rule = ruleOf(record)
      if (record.value !== '') for (const crawler of group) rules.get(crawler)?.push(rule)
    }
  }
  for (const list of rules.values()) list.sort((a, b) => b.weight - a.weight)
  return rules
}

/** Gives the `Disallow` record that keeps a crawler from a path, with its query, if one does. */
export function blockerOf(
  records: readonly RobotsRecord[],
): (path: string, crawler: string) => RobotsRecord | undefined {
  const rules = rulesByCrawler(records)
  return (written, crawler) => {
    const path = normalized(written)
    const own = rules.get(crawler.toLowerCase()) ?? rules.get('*')
    const record = own?.find(rule => matches(rule, path))?.record
    return record?.key === 'disallow' ? record : undefined
  }
}
