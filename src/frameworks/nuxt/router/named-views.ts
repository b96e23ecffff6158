import type { Contributor, Page } from '../../framework.ts'
import { groupBy } from '../../../model/utils/group.ts'

// https://github.com/unjs/unrouting, which makes the routes from Nuxt 4.4 on.
// The `@side` of `green@side.vue` or `[id]@side.client.vue`.
const VIEW_IN_FILE = /(?<=[\w\]])@[\w-]+(?=(?:\.\w+)+$)/
// The `@side` of `/green@side`, or the `/index@side` of `/shop/index@side`.
const VIEW_IN_PATH = /(?:\/index)?@[\w-]+$/
// `.vue` or `.client.vue`.
const ENDING = /(?:\.(?:client|server))?\.\w+$/

/** What a page file and its named views have in common. */
const stemOf = (file: string): string => file.replace(VIEW_IN_FILE, '').replace(ENDING, '')

const isView = ({ file }: Page): boolean => VIEW_IN_FILE.test(file)

export interface NamedViews {
  /** The pages that are routes. */
  pages: Page[]
  /** The named views of a page and of its parent routes. One runs only where a `<NuxtPage name>` shows it. */
  contributorsTo: (page: Page) => Contributor[]
}

/** `green@side.vue` is a second component of the route of `green.vue`. Without that file, it has the route itself. */
export function withNamedViews(all: Page[]): NamedViews {
  const views = groupBy(all.filter(isView), ({ file }) => stemOf(file))
  const usual = all.filter(page => !isView(page))
  const taken = new Set(usual.flatMap(({ file, parents }) => [file, ...parents]).map(stemOf))
  const alone = [...views].flatMap(([stem, [first]]) =>
    first && !taken.has(stem) ? { ...first, path: first.path.replace(VIEW_IN_PATH, '') || '/' } : [],
  )
  return {
    pages: [...usual, ...alone],
    contributorsTo: page =>
      [...page.parents, page.file]
        .flatMap(file => views.get(stemOf(file)) ?? [])
        .filter(({ file }) => file !== page.file)
        .map(({ file }) => ({ file, certain: false })),
  }
}
