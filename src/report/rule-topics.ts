interface Topic {
  title: string
  /** The words in the ids of its rules. The first topic that matches has the rule. */
  words: RegExp
}

const TOPICS: Topic[] = [
  { title: 'Upgrades and migration', words: /^(?:from|removed|upgrade|vue-meta|deprecated-(?:api|option|prop))\b/ },
  { title: 'Link previews', words: /^(?:og|twitter)\b|\b(?:preview|twitter|absolute-og)\b/ },
  { title: 'Titles and descriptions', words: /\b(?:title|description|template-params?|page-missing-head)\b/ },
  { title: 'URLs and languages', words: /\b(?:url|canonical|hreflang|lang|locale)\b/ },
  { title: 'Crawlers and structured data', words: /\b(?:robots|noindex|sitemap|bots|crawler|1mb|json-ld)\b/ },
  {
    title: 'Loading speed',
    words: /\b(?:pre(?:load|fetch|connect)\w*|fetchpriority|resource|inline|blocking|defer)\b/,
  },
]
const SET_UP = 'Set-up and use of the API'
const MARKUP = 'Valid tags and values'

/** In the order in which they are listed. */
export const TOPIC_TITLES = [
  ...TOPICS.slice(1).map(({ title }) => title),
  MARKUP,
  SET_UP,
  ...TOPICS.slice(0, 1).map(({ title }) => title),
]

/** A rule whose id names no topic is placed by its folder, so none is ever left out. */
export function topicOf(id: string, group: string): string {
  const named = TOPICS.find(({ words }) => words.test(id))
  return named?.title ?? (group === 'usage' || group === 'project' ? SET_UP : MARKUP)
}
