import type { App } from '../types/app.ts'
import type { Entry } from '../types/entry.ts'
import type { Stack } from '../types/stack.ts'
import type { Known, Outline, PartlyKnown, Value } from '../types/value.ts'
import { spanKey } from '../types/span.ts'
import { attributeOf, contentOf } from '../types/tag.ts'
import { titleWithParams } from './template-params.ts'
import { known, optionsOf, outlinesOf } from '../types/value.ts'

export interface AppTitle {
  /** With `GAP` for what is not known. */
  text: string
  value: Known | PartlyKnown
  /** The file whose code sets it. */
  file: string
}

export function entriesOf(app: App): (Entry & { file: string })[] {
  return app.files.flatMap(({ path, entries }) =>
    entries.filter(entry => !entry.ignored).map(entry => ({ ...entry, file: path })),
  )
}

export function valuesNamed(entries: readonly Entry[], name: 'title' | 'titleTemplate'): Value[] {
  return entries
    .flatMap(entry => entry.tags)
    .filter(tag => tag.name === name && !attributeOf(tag, 'default'))
    .flatMap(tag => contentOf(tag) ?? [])
}

/** Each title that is written in the app, once. */
export function titlesOf(app: App): AppTitle[] {
  const titles = new Map<string, AppTitle>()
  for (const entry of entriesOf(app)) {
    for (const { text, value } of valuesNamed([entry], 'title').flatMap(outlinesOf)) {
      const place = spanKey(value.span)
      const isRepeatedByWrapper = entry.through && titles.has(place)
      if (text.trim() !== '' && !isRepeatedByWrapper) titles.set(place, { text, value, file: entry.file })
    }
  }
  return [...titles.values()]
}

export function paramsOf(app: App): Map<string, Value> {
  return new Map(
    entriesOf(app)
      .flatMap(entry => entry.tags)
      .filter(tag => tag.name === 'templateParams')
      .flatMap(tag => tag.attributes.map(({ name, value }) => [name, value])),
  )
}

/** The texts that a template can make of a title. */
export function templated(template: Value, title: string, params: ReadonlyMap<string, Value>): Outline[] {
  const own = known(title, template.span)
  return optionsOf(template).flatMap(option => titleWithParams(option, own, { values: params }).flatMap(outlinesOf))
}

/** Where one template for the whole app goes, in the app's own framework. */
export function templateHint(stack: Stack, template: string, params?: string): string {
  const escaped = template.replaceAll(`'`, `\\'`)
  const paramsKey = params ? `, templateParams: { ${params} }` : ''
  const keys = `titleTemplate: '${escaped}'${paramsKey}`
  return stack.titleTemplateHint({ template, keys })
}
