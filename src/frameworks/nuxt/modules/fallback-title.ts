import type { Page } from '../../framework.ts'
import type { Setting } from './module.ts'
import { stringOf } from '../../../syntax/script/tree.ts'
import { pageSetting } from '../../vue/router/page-meta.ts'

// `green-tea` or `top_10`. How other segments are split into words is left open.
const PLAIN_SEGMENT = /^[a-z\d]+(?:[-_][a-z\d]+)*$/
// What scule's `titleCase` keeps in lower case, even at the start.
const SMALL_WORD = /^(?:a|an|and|as|at|but|by|for|if|in|is|nor|of|on|or|the|to|with)$/

const capitalized = (word: string): string => (SMALL_WORD.test(word) ? word : word.replace(/^./, c => c.toUpperCase()))

/** What nuxt-seo-utils calls a page that sets no title: `null` if that cannot be told, and nothing for `/`. */
export function fallbackTitle(
  { project }: Setting,
  page: Page,
  messagesHaveTitles: boolean,
): string | null | undefined {
  const inMeta = [...page.parents, page.file].map(file => pageSetting(project, file, 'title')).findLast(Boolean)
  if (inMeta) return stringOf(inMeta) ?? null
  if (messagesHaveTitles) return null
  const segment = page.path.split('/').findLast(Boolean)
  if (segment === undefined) return undefined
  return PLAIN_SEGMENT.test(segment) ? segment.split(/[-_]/).map(capitalized).join(' ') : null
}
