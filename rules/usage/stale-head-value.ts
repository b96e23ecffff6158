import type { StaleRead } from '../../src/model/types/entry.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { wrapInGetter } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'

const STAYS = 'but this component stays while the pages change, so every page keeps the value of the first.'

function messageFor({ name, followsPage, isDestructured }: StaleRead): string {
  if (isDestructured)
    return (
      `${name} is taken out of the route once here, ${STAYS} ` +
      `Keep the route whole, and pass a getter: () => ${followsPage}.`
    )
  if (followsPage) return `${followsPage} is read once here, ${STAYS} Pass a getter: () => ${followsPage}.`
  return (
    `${name}.value is read once here, but ${name} changes later, so the head keeps the old value. ` +
    `Pass a getter: () => ${name}.value.`
  )
}

export default defineRule({
  id: 'stale-head-value',
  severity: 'warning',
  summary: '`ref.value` read once into the input, although the ref changes later',
  reason:
    'The head gets the value of that moment and never updates. ' +
    'Reported only when the same file writes the ref afterwards, or computes it from one that it writes. ' +
    'In the root component and in a Nuxt layout, which stay while the pages change, ' +
    '`route.path`, the `path` of `const { path } = useRoute()` and the result of `useLocaleHead()` count too.',
  fix:
    'Wraps the value in a getter. Unsafe: the tag then follows every change, ' +
    'and the expression runs again with each new value.',
  examples: {
    bad: [`const name = ref('')\nuseHead({ title: name.value })\nonMounted(() => { name.value = load() })`],
    good: [
      `const name = ref('')\nuseHead({ title: () => name.value })\nonMounted(() => { name.value = load() })`,
      `const name = ref('')\nname.value = load()\nuseHead({ title: name.value })`,
    ],
  },
  *entry({ api, call, dialect }) {
    // What only a server renders has no later.
    if (dialect !== UNHEAD || api.startsWith('useServer')) return
    for (const read of call?.staleReads ?? [])
      yield {
        span: read.span,
        message: messageFor(read),
        fixes: read.expression ? [wrapInGetter(read.expression)] : [],
      }
  },
})
