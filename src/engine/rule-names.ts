import { rulesById } from '../../rules/index.ts'
import { didYouMean } from '../model/utils/spelling.ts'

/** The rules that unhead's own ESLint plugin names differently from the ids that they report. */
export const ALIASES: ReadonlyMap<string, string[]> = new Map([
  ['no-unknown-meta', ['possible-typo']],
  ['no-html-in-title', ['html-in-title']],
  ['no-deprecated-props', ['deprecated-prop-body', 'deprecated-prop-children', 'deprecated-prop-hid-vmid']],
])

export const PLUGIN_PREFIX = /^@?unhead\//

/** The ids that a name stands for, as an ESLint user would write it. */
export function idsNamed(name: string): string[] {
  const bare = name.replace(PLUGIN_PREFIX, '')
  return ALIASES.get(bare) ?? [bare]
}

/** The end of an error message about a wrong rule id. */
export function suggestRule(name: string): string {
  const [id = ''] = idsNamed(name)
  return didYouMean(id, rulesById.keys()) || ' Run "unhead rules" for the list.'
}
