import { expect, it } from 'vitest'
import { read, repository } from '../support/project.ts'
import { reply, serve } from '../support/site.ts'
import { openTab } from './support/browser.ts'

// As text, since Vitest would rewrite the `import()` of a function.
const LINT_EMPTY_HEAD = `import('/runtime.js').then(({ LintPlugin }) => new Promise(onReport => {
  LintPlugin({ onReport })({}).hooks['tags:afterResolve']({ tags: [] })
}))`

const built = path => reply(read(repository, `dist${path}`), { 'content-type': 'text/javascript' })

it('the runtime plugin runs in a browser as it is built, so it needs no Node API', async () => {
  const routes = new Proxy({}, { get: (_, path) => (path.endsWith('.js') ? built(path) : '<title>Tea</title>') })
  const { origin } = await serve(routes)
  const tab = await openTab()
  await tab.goto(origin)
  expect(await tab.evaluate(LINT_EMPTY_HEAD)).toMatchObject([{ id: 'missing-description' }, { id: 'missing-title' }])
})
