import type { Robots } from '../../model/types/site.ts'
import type { Answer, ComparedTag } from './types.ts'

/** Adds the rule of robots.txt that keeps Google from the page at this URL, to be compared as if it were a tag. */
export function withRobotsRule(answer: Answer, url: string, robots: Robots | undefined): Answer {
  const rule = robots?.ruleBlocking(url, 'googlebot')
  if (!rule || answer.kind !== 'page' || answer.page.redirect) return answer
  const { page } = answer
  const tag: ComparedTag = {
    key: 'robots.txt',
    value: `Disallow: ${rule.text}`,
    // Which rule blocks the page makes no difference to a crawler.
    texts: ['Disallow'],
    kin: rule.text,
    place: { file: rule.file.source, line: rule.line, column: rule.column, in: page.page.in },
    mayLack: false,
    isExact: true,
    isBrowserOnly: false,
    isNoindex: false,
  }
  return { ...answer, page: { ...page, tags: [...page.tags, tag] } }
}
