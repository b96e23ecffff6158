import type { App } from '../../src/model/types/app.ts'
import type { AppTitle } from '../../src/model/queries/app-titles.ts'
import type { Value } from '../../src/model/types/value.ts'
import { entriesOf, paramsOf, templated, titlesOf, valuesNamed } from '../../src/model/queries/app-titles.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { spanKey } from '../../src/model/types/span.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { expandParams } from '../../src/model/queries/template-params.ts'
import { splitTitle } from '../../src/model/queries/title.ts'
import { GAP, outlinesOf } from '../../src/model/types/value.ts'

/** The title as it renders, if the template adds a name that it ends in already, in every run. */
function doubled({ value }: AppTitle, template: Value, params: ReadonlyMap<string, Value>): string | undefined {
  const text = outlinesOf(expandParams(value, { values: params }))[0]?.text ?? ''
  const own = splitTitle(text)?.suffix
  if (!own || own.includes(GAP)) return undefined
  const repeatsSuffix = (result: string): boolean =>
    result.length > text.length && result.startsWith(text) && splitTitle(result)?.suffix === own
  const results = templated(template, text, params).map(result => result.text)
  return results.every(repeatsSuffix) ? results[0] : undefined
}

/** The templates that can apply: those of the same file, else that of the route, else any in the app. */
function templatesFor({ file }: AppTitle, app: App, all: Value[]): Value[] {
  const own = valuesNamed(app.files.find(source => source.path === file)?.entries ?? [], 'titleTemplate')
  if (own.length > 0) return own
  const hasSeveral = new Set(all.map(template => spanKey(template.span))).size > 1
  const route = hasSeveral && app.routes.find(({ page }) => page.file === file)
  if (!route) return all
  const { template } = route.head()
  const value = template?.tag.certain ? contentOf(template.tag) : undefined
  return value ? [value] : []
}

/** The texts of a title that is printed as it stands, or that the framework finishes by rules of its own. */
function printedAs({ file, text }: AppTitle, { files, routes }: App): string[] | undefined {
  const entries = files.find(({ path }) => path === file)?.entries ?? []
  const titled = entries.filter(entry => valuesNamed([entry], 'title').length > 0)
  if (titled.every(({ dialect }) => dialect.keepsDuplicates && !dialect.rendersWithUnhead)) return [text]
  const own = routes.filter(({ page, parents }) => page.file === file || parents.includes(file))
  // A file that takes part in no route, such as an error page, shows on none. Any route tells how titles are made.
  const isFinishedByFramework = (own[0] ?? routes[0])?.head().ownTitle?.entry.dialect.keepsDuplicates
  if (!isFinishedByFramework) return undefined
  const titles = own.flatMap(route => route.head().ownTitle ?? [])
  return titles.flatMap(({ tag }) => outlinesOf(contentOf(tag))).map(outline => outline.text)
}

export default defineRule({
  id: 'title-repeated-suffix',
  severity: 'warning',
  summary: 'A title that ends in what `titleTemplate` adds',
  reason: 'The name of the site then shows twice: "Tea | Shop | Shop".',
  examples: {
    bad: [`useHead({ titleTemplate: '%s | Shop', title: 'Tea | Shop' })`],
    good: [
      `useHead({ titleTemplate: '%s | Shop', title: 'Tea' })`,
      `useHead({ titleTemplate: title => title.endsWith('Shop') ? title : \`\${title} | Shop\`, title: 'Tea | Shop' })`,
    ],
  },
  *app(app) {
    const all = valuesNamed(entriesOf(app), 'titleTemplate')
    const params = paramsOf(app)
    for (const title of all.length > 0 ? titlesOf(app) : []) {
      if (!all.some(template => doubled(title, template, params))) continue
      const results = templatesFor(title, app, all).map(template => doubled(title, template, params))
      if (!results[0] || results.includes(undefined)) continue
      const printed = printedAs(title, app)
      if (printed && !printed.includes(results[0])) continue
      yield {
        span: title.value.span,
        message: `With the title template, this renders as ${quote(results[0])}. Leave the suffix to the template.`,
        hint: printed ? undefined : 'For one page that needs its own ending, set titleTemplate: null beside its title.',
      }
    }
  },
})
