import { expect, it } from 'vitest'
import { rulesPage } from '../support/rules-page.ts'

it('docs/rules.md is what the rules say; `npm run docs` writes it', async () => {
  await expect(rulesPage()).toMatchFileSnapshot('../../docs/rules.md')
})
