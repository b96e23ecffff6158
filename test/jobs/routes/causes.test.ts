import { describe, expect, it } from 'vitest'
import { project, run, sfc, stacks } from '../../support/project.ts'
import { reportOf } from '../../support/routes.ts'

const PAGE = 'app/pages/index.vue'
const page = source => ({
  [PAGE]: sfc(`import { brew } from 'kettle'\nconst name = ${source}\nuseHead({ title: \`\${name} | Shop\` })`),
})

describe('dynamicBecause', () => {
  it.each([
    ['request', 'useRoute().query.name'],
    ['data', `(await $fetch('/api/tea')).name.trim()`],
    ['environment', 'process.env.SHOP_NAME'],
    ['build', 'new Date().getFullYear()'],
    ['unread', `brew('green')`],
  ])('names the cause %s at the line where it comes in', async (cause, source) => {
    const [route] = (await reportOf(page(source))).routes
    expect(route.dynamicBecause).toEqual([{ cause, file: PAGE, line: 3 }])
  })

  it('is empty where no cell is dynamic', async () => {
    expect((await reportOf(page(`'Tea'`))).routes).toMatchObject([{ title: 'Tea | Shop', dynamicBecause: [] }])
  })

  it('is printed for a route that is named', () => {
    const { stdout } = run(project(page('useRoute().query.name'), stacks.nuxt), ['routes', '/'])
    expect(stdout).toContain(`Why its cells are dynamic:\n  it depends on the request (${PAGE}:3)`)
  })
})
