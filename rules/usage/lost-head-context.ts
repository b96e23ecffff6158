import type { Entry } from '../../src/model/types/entry.ts'
import type { DetachedCall } from '../../src/model/types/source.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { previewKeyOf } from '../../src/model/queries/previews.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contains } from '../../src/model/types/span.ts'
import { hasRel, metaKeyOf } from '../../src/model/types/tag.ts'

const PLACES: Record<DetachedCall['cause'], string> = {
  await: 'after an await',
  watcher: 'in a watcher',
  timer: 'in a timer',
  event: 'in an event handler',
  promise: 'in a promise callback',
}

// The composables of these packages find their instance through the current component.
const COMPONENT_BOUND = ['@unhead/vue', '@vueuse/head']

const describesPage = (tag: Tag): boolean =>
  tag.name === 'title' || metaKeyOf(tag) === 'robots' || hasRel(tag, 'canonical') || previewKeyOf(tag) !== undefined

/** A script or a theme that a click adds is meant to stay, and an entry that is kept can be disposed of. */
function outlastsItsPage(detached: DetachedCall, entries: readonly Entry[], stack: Stack): boolean {
  const { cause, span, isResultDropped } = detached
  if (cause !== 'event' || !span.file.endsWith('.vue') || stack.outlivesPage?.(span.file)) return false
  const made = entries.filter(entry => contains(entry.through?.span ?? entry.span, span))
  return made.some(({ call, tags }) => (isResultDropped === true || !call?.resultUsed) && tags.some(describesPage))
}

function consequence(call: DetachedCall, entries: readonly Entry[], stack: Stack): string | undefined {
  const { foundThrough, serverError } = stack.headContext ?? {}
  if (foundThrough === 'app') {
    if (outlastsItsPage(call, entries, stack)) return 'its tags are still there on the next page'
    const losesApp = serverError !== undefined && call.duringSetup && !call.isRestored
    if (!losesApp) return undefined
    return call.isUnawaited
      ? 'the server sends the page without its tags'
      : `server rendering fails with "${serverError}"`
  }
  const needsComponent = call.source
    ? COMPONENT_BOUND.includes(call.source)
    : foundThrough === 'component' && call.api !== 'useScript'
  if (!needsComponent || stack.dialect !== UNHEAD) return undefined
  if (stack.unhead !== 1 && call.source !== '@vueuse/head') return 'it throws'
  // unhead 1 falls back on the last instance, which is how code outside any component was meant to call it.
  return call.duringSetup || call.span.file.endsWith('.vue') ? 'its tags stay after the component is gone' : undefined
}

export default defineRule({
  id: 'lost-head-context',
  severity: 'warning',
  summary: 'A Vue head call after `await`, or in a watcher, timer or event handler',
  reason:
    'The composables find their instance through the component that is being set up. ' +
    'Without one, unhead 2 and 3 throw, and unhead 1 never removes the tags. ' +
    'In Nuxt, a title or SEO tag that an event handler sets outlives its page, ' +
    'and the server sends no tag that follows an `await` in a function which setup calls, awaited or not. ' +
    'Left alone: top-level `await` in `<script setup>`, a synchronous `onMounted`, an explicit `{ head }`, ' +
    'and wherever Nuxt keeps the context (the browser, plugins, route middleware, `defineNuxtComponent`, ' +
    '`experimental.asyncContext`).',
  examples: {
    bad: [
      `export default {\n` +
        `  async setup() {\n` +
        `    const post = await loadPost()\n` +
        `    useHead({ title: post.title })\n` +
        `  },\n` +
        `}`,
      `watch(post, () => { useHead({ title: post.value.title }) })`,
    ],
    good: [`useHead({ title: () => post.value?.title })`],
  },
  *file({ detachedCalls, entries }, { stack }) {
    for (const call of detachedCalls) {
      const result = consequence(call, entries, stack)
      const advice =
        call.api === 'useScript' ? 'with trigger: "manual", and call load() later' : 'and pass it refs or getters'
      if (result)
        yield {
          span: call.span,
          message:
            `${call.api} runs ${PLACES[call.cause]}, where it has no component, so ${result}. ` +
            `Call it at the start of setup, ${advice}.`,
        }
    }
  },
})
