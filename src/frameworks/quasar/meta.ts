import type { Dialect } from '../../model/types/dialect.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { Framework } from '../framework.ts'
import { LIST_KEYS } from '../../model/types/entry.ts'
import { valueOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { once } from '../../model/utils/remembered.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { headInput } from './input.ts'

/** Tags are merged when they stand under the same name, and are all kept otherwise. */
function identityOf(tag: Tag): string | undefined {
  if (!LIST_KEYS.includes(tag.name)) return tag.name
  const key = textOf(valueOf(tag, 'key'))
  return key && `quasar:${tag.name}:${key}`
}

export const QUASAR: Dialect = { name: 'quasar', identityOf }

const FUNCTIONS = ['useMeta', 'createMetaMixin']
const NAMES_FUNCTION = /\b(?:useMeta|createMetaMixin)\b/
// `template: path => …` or `template(path) {`.
const TEMPLATE_KEY = /\btemplate\s*[:(]/
// The text of one tag: up to its closing brace, past any `${…}` in its strings.
const INSIDE_TAG = String.raw`\{(?:[^{}]|\{[^{}]*\})*?`

function isQuasars({ name, source }: Origin, file: string, linker: Linker): boolean {
  if (!FUNCTIONS.includes(name)) return false
  if (source !== undefined) return source === 'quasar'
  // Without an import, another head library may supply the name.
  return !linker.stackOf(file).managesHead && !linker.isAutoImported(file, name)
}

function metaSites(module: Module, linker: Linker): InputSite[] {
  return module.scopes.calls.flatMap((call): InputSite[] => {
    const origin = originOf(module.scopes, call.callee)
    const [argument] = call.arguments
    if (!origin || !argument || !isQuasars(origin, module.path, linker)) return []
    const hasTemplate = linker.stackOf(module.path).rewritesTag ?? (() => false)
    return [
      {
        kind: 'input',
        api: origin.name,
        form: 'call',
        dialect: QUASAR,
        span: module.spanOf(call),
        // A mixin sets nothing until a component takes it, as with a function that is only named.
        node: origin.name === 'useMeta' ? call : call.callee,
        input: context => headInput(evaluate(argument, context), hasTemplate),
      },
    ]
  })
}

function templateSearch(app: AppFolder): Stack['rewritesTag'] {
  const texts = once(() =>
    app
      .filesMatching(TEMPLATE_KEY)
      .map(file => app.modules.codeOf(file))
      .filter(text => NAMES_FUNCTION.test(text) || /\bmeta\b/.test(text)),
  )
  return key => {
    const pattern = new RegExp(String.raw`\b${escapeName(key)}['"]?\s*:\s*${INSIDE_TAG}${TEMPLATE_KEY.source}`)
    return texts().some(text => pattern.test(text))
  }
}

const titleTemplateHint: Stack['titleTemplateHint'] = ({ template }) =>
  `In the layout, call useMeta({ titleTemplate: title => title + ${JSON.stringify(template.replace('%s', ''))} }).`

/** Quasar's Meta plugin, in any Vue app that has the package. */
export const quasarMeta: Framework = {
  name: 'quasar-meta',
  isLibrary: true,
  detect: app => app.packages.has('quasar'),
  mayHaveSites: (_, text) => NAMES_FUNCTION.test(text),
  sites: metaSites,
  facts: (app, unhead) => ({ rewritesTag: templateSearch(app), ...(unhead ? {} : { titleTemplateHint }) }),
}
