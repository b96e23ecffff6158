import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, script } from '../support/project.ts'

async function fixOf(code, ruleId) {
  const { findings } = await audit({ cwd: project(script(code)) })
  return findings.filter(finding => finding.ruleId === ruleId).map(finding => finding.fix)
}
const CHILDREN = 'deprecated-prop-children'
const meta = attributes => `useHead({ link: [], meta: [{ ${attributes} }] })`

describe('a fix that would wake a tag which steers crawlers or visitors', () => {
  it.each([
    ['meta-wrong-attribute', meta(`property: 'robots', content: 'noindex'`)],
    ['meta-wrong-attribute', meta(`property: 'GoogleBot', content: rules`)],
    ['meta-wrong-attribute', meta(`name: 'og:url', content: 'https://old.tea.example/'`)],
    ['possible-typo', meta(`name: 'robot', content: 'none'`)],
    ['possible-typo', meta(`name: 'googlebot-new', content: rules`)],
    ['possible-typo', `useSeoMeta({ robts: { noindex: true } })`],
    ['possible-typo', `useSeoMeta({ refesh: '0; url=https://old.tea.example/' })`],
    ['possible-typo', `useSeoMeta({ contentSecurityPolcy: "default-src 'none'" })`],
    ['vue-meta-prop', meta(`name: 'robots', content: 'follow', template: '%s, noindex'`)],
    [CHILDREN, `useHead({ noscript: [{ children: '<meta http-equiv="refresh" content="0; url=/plain">' }] })`],
    [CHILDREN, `useHead({ noscript: [{ children: fallback }] })`],
    [CHILDREN, `useHead({ script: [{ children: 'location.href = "https://old.tea.example/"' }] })`],
  ])('is unsafe: %s on %s', async (ruleId, code) => {
    expect(await fixOf(code, ruleId)).toEqual(['unsafe'])
  })

  it.each([
    ['meta-wrong-attribute', meta(`property: 'description', content: text`)],
    ['possible-typo', `useSeoMeta({ ogDescripton: text })`],
    ['vue-meta-prop', meta(`property: 'og:title', content: 'Tea', template: '%s | Shop'`)],
    [CHILDREN, `useHead({ script: [{ children: 'track(location.href)' }] })`],
    [CHILDREN, 'useHead({ noscript: [{ children: `<img src="/pixel?id=${id}">` }] })'],
  ])('leaves other repairs safe: %s on %s', async (ruleId, code) => {
    expect(await fixOf(code, ruleId)).toEqual(['safe'])
  })
})
