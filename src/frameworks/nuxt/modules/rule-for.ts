import type { Page } from '../../framework.ts'
import type { NuxtApp } from '../layers.ts'
import { settingAt } from '../../../project/apps/static-config.ts'

const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean)

/** `/admin/**` covers `/admin` too. */
function covers(pattern: string, path: string): boolean {
  const wanted = segmentsOf(pattern)
  const found = segmentsOf(path)
  for (const [index, segment] of wanted.entries()) {
    if (segment.startsWith('**')) return true
    const isWildcard = segment === '*' || segment.startsWith(':')
    if (index >= found.length || (!isWildcard && segment !== found[index])) return false
  }
  return wanted.length === found.length
}

const exactness = (pattern: string): number => segmentsOf(pattern).length - (pattern.includes('**') ? 1.5 : 0)

/** What the most exact route rule that has the key says for a page. */
export function ruleFor({ layers }: NuxtApp, { path }: Pick<Page, 'path'>, key: string): unknown {
  return layers
    .flatMap(({ config }) => [settingAt(config, 'routeRules'), settingAt(config, 'nitro', 'routeRules')])
    .flatMap(rules => Object.entries(rules ?? {}))
    .filter(([pattern]) => covers(pattern, path))
    .sort(([a], [b]) => exactness(b) - exactness(a))
    .map(([, rule]) => settingAt(rule, key))
    .find(value => value !== undefined)
}
