import type { RobotsStatement } from '../../src/model/queries/head.ts'
import type { HeadDocument } from '../../src/model/types/document.ts'
import type { Problem } from '../../src/model/types/rule.ts'
import type { Span } from '../../src/model/types/span.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { ANY_CRAWLER, clashesBetween, NAMED_CRAWLERS, robotsDirectives } from '../../src/model/facts/robots.ts'
import { robotsStatements } from '../../src/model/queries/head.ts'
import { certainTags } from '../../src/model/queries/previews.ts'
import { servesBoth } from '../../src/model/types/dialect.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { metaKeyOf, valueOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

const LENIENT_DIRECTIVES = ['index', 'follow', 'all']

// "all, nofollow" and "follow, none" narrow a shorthand, and leave no doubt whether the page is to be listed.
const isAboutLinksOnly = (pair: readonly string[]): boolean => ['all,nofollow', 'follow,none'].includes(pair.join())

const isRobotsTag = (tag: Tag): boolean => [ANY_CRAWLER, ...NAMED_CRAWLERS].includes(metaKeyOf(tag) ?? '')

const nameOf = ({ tag, crawler }: RobotsStatement): string => (tag ? `${crawler} tag` : 'X-Robots-Tag header')

/** A stricter rule for one crawler is an exception. A tag that contradicts itself is left to the check of tags. */
function mayContradict(lenient: RobotsStatement, strict: RobotsStatement): boolean {
  const isException = lenient.crawler === ANY_CRAWLER && strict.crawler !== ANY_CRAWLER
  return !isException && (lenient !== strict || !strict.tag)
}

/** The first directive that another tag or header overrules. A finding about headers alone goes to `span`. */
function overruled(statements: readonly RobotsStatement[], span: Span): Problem | undefined {
  const isOneTagAtMost = statements.length < 2 && statements.every(({ tag }) => tag)
  if (isOneTagAtMost) return undefined
  // A page may repeat one tag thousands of times.
  const distinct = [
    ...new Map(statements.map(each => [`${nameOf(each)} ${each.crawler} ${each.content}`, each])).values(),
  ]
  const read = distinct.map(statement => ({ statement, directives: robotsDirectives(statement.content) }))
  for (const { statement: lenient, directives } of read) {
    if (!LENIENT_DIRECTIVES.some(directive => directives.has(directive))) continue
    for (const { statement: strict, directives: others } of read) {
      const [clash] = mayContradict(lenient, strict) ? clashesBetween(directives, others) : []
      if (!clash) continue
      const other = nameOf(strict) === nameOf(lenient) && strict !== lenient ? 'another' : `the ${nameOf(strict)}`
      return {
        span: (lenient.tag ?? strict.tag)?.span ?? span,
        // The page works as the stricter one asks, and that is often the one that was meant.
        severity: 'warning',
        message:
          `The ${nameOf(lenient)} says "${clash[0]}", but ${other} says "${clash[1]}". ` +
          'Only one can hold; keep the one that you mean.',
      }
    }
  }
  return undefined
}

function conflictIn(document: HeadDocument): Problem[] {
  const problems = NAMED_CRAWLERS.map(crawler => overruled(robotsStatements(document, crawler), document.span))
  return problems.filter(problem => problem !== undefined).slice(0, 1)
}

export default defineRule({
  id: 'robots-conflict',
  severity: 'error',
  summary: 'Robots directives that contradict each other',
  reason:
    'Search engines take the stricter directive, so a page that was meant to be found may drop out of the index. ' +
    'All robots tags and `X-Robots-Tag` headers of a page add up, so two that contradict each other are a warning. ' +
    'A stricter rule for one crawler is left alone.',
  examples: {
    bad: [`useSeoMeta({ robots: 'index, noindex' })`, `useSeoMeta({ robots: { all: true, nofollow: true } })`],
    good: [`useSeoMeta({ robots: 'noindex, follow' })`, `useSeoMeta({ robots: 'index, max-image-preview: none' })`],
  },
  document: conflictIn,
  // Where a library prints repeated tags, those of one entry meet in the page.
  *entry(entry) {
    const { dialect } = entry
    if (!dialect.keepsDuplicates && !dialect.isReplacedInEntry) return
    const written = certainTags([entry]).filter(isRobotsTag)
    const tags = written.filter((tag, index) =>
      written.slice(index + 1).every(later => servesBoth(dialect, tag, later)),
    )
    if (tags.length > 1) yield* conflictIn({ origin: 'route', tags, complete: false, span: entry.span })
  },
  *tag(tag) {
    if (!isRobotsTag(tag)) return
    for (const { text, value } of outlinesOf(valueOf(tag, 'content'))) {
      const directives = robotsDirectives(text)
      const clashes = clashesBetween(directives, directives)
      if (clashes.length === 0) continue
      const pairs = clashes.map(([a, b]) => `"${a}" and "${b}"`).join(', and both ')
      yield {
        span: value.span,
        severity: clashes.every(isAboutLinksOnly) ? 'warning' : undefined,
        message: `The robots tag says both ${pairs}. Crawlers obey the stricter one; keep the one that you mean.`,
      }
    }
  },
})
