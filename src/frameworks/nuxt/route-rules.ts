import type { Page } from '../framework.ts'
import type { NuxtApp } from './layers.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { settingAt } from '../../project/apps/static-config.ts'

const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean)
// `**` or `**:slug` takes the rest, and `*` or `:id` one segment.
const isRest = (segment: string): boolean => segment.startsWith('**')
const isParam = (segment: string): boolean => /^[*:]/.test(segment)

/** Whether the rule holds for every address of the route. `/admin/**` covers `/admin` too. */
function covers([segment, ...rule]: string[], [own, ...route]: string[]): boolean {
  if (segment === undefined) return own === undefined
  if (isRest(segment)) return true
  return own !== undefined && (isParam(segment) || segment === own) && covers(rule, route)
}

/** Text that sorts as rules take effect: a name beats a parameter, and that beats the rest. */
function exactness(rule: string): string {
  const rankOf = (segment: string): number => (isRest(segment) ? 0 : 3 - Number(isParam(segment)))
  return `${segmentsOf(rule).map(rankOf).join('')}1`
}

/** What the most exact route rule that has the option says for a page. */
export function ruleFor({ layers }: NuxtApp, { path }: Pick<Page, 'path'>, option: string): unknown {
  const tables = layers.flatMap(({ config }) => [settingAt(config, '$production'), config, config.nitro])
  return tables
    .map(table => settingAt(table, 'routeRules'))
    .flatMap(rules => (isRecord(rules) ? Object.entries(rules) : []))
    .filter(([rule]) => covers(segmentsOf(rule), segmentsOf(path)))
    .sort(([a], [b]) => exactness(b).localeCompare(exactness(a)))
    .map(([, options]) => settingAt(options, option))
    .find(value => value !== undefined)
}
