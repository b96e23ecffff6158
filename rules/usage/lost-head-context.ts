import type { DetachedCall } from '../../src/model/types/source.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { defineRule } from '../../src/model/types/rule.ts'

const PLACES: Record<DetachedCall['cause'], string> = {
  await: 'after an await',
  watcher: 'in a watcher',
  timer: 'in a timer',
  event: 'in an event handler',
  promise: 'in a promise callback',
}

// The composables of these packages find their instance through the current component.
const COMPONENT_BOUND = ['@unhead/vue', '@vueuse/head']

function consequence(call: DetachedCall, stack: Stack): string | undefined {
  const { foundThrough, serverError } = stack.headContext ?? {}
  if (foundThrough === 'app') {
    const losesApp = serverError !== undefined && call.duringSetup && !call.isRestored
    return losesApp ? `server rendering fails with "${serverError}"` : undefined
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
  *file({ detachedCalls }, { stack }) {
    for (const call of detachedCalls) {
      const result = consequence(call, stack)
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
