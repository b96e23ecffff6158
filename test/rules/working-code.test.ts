import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, script, sfc, stacks } from '../support/project.ts'

async function levelsIn(files, dependencies) {
  const { findings } = await audit({ cwd: project(files, dependencies) })
  return findings.map(({ ruleId, severity }) => `${ruleId}: ${severity}`)
}
const canonical = href => `useHead({ link: [{ rel: 'canonical', href: ${href} }] })`
const withSrc = attributes => `useHead({ script: [{ src: '/w.js', defer: true, ${attributes} }] })`

describe('code that works', () => {
  it.each([
    `const entry = useSeoMeta({ description: 'Tea' })\nentry.patch({ title: 'Tea', ogTitle: 'Green tea' })`,
    canonical("`${process.env.SITE || ''}/tea`"),
    canonical("(import.meta.env.SITE ?? '') + '/tea'"),
    `export function usePage(site = '') { ${canonical('`${site}/tea`')} }`,
    `const { site = '' } = useSettings()\nuseSeoMeta({ ogImage: site + '/card.png' })`,
    `useHead({ bodyAttrs: { link: '#006400', base: colour } })`,
  ])('has no finding: %s', async code => {
    expect(await levelsIn(script(code))).toEqual([])
  })

  it.each([
    [`const entry = useHead({ title: 'Tea' })\nentry.patch({ description: 'Tea' })`, 'invalid-input-shape'],
    [`useSeoMeta({ ogImage: post.image || '/card.png' })`, 'non-absolute-og-url'],
    [`const site = ''\n${canonical('`${site}/tea`')}`, 'non-absolute-canonical'],
    [`useHead({ bodyAttrs: { link: [{ rel: 'icon', href: '/i.png' }] } })`, 'invalid-input-shape'],
  ])('is told from its near miss: %s', async (code, ruleId) => {
    expect(await levelsIn(script(code))).toEqual([`${ruleId}: warning`])
  })
})

describe('an error is only what is broken', () => {
  it.each([
    [withSrc(`innerHTML: 'start()'`), 'script-src-with-content: error'],
    [withSrc(`innerHTML: 'lang: en_US'`), 'script-src-with-content: warning'],
    [withSrc(`innerHTML: { theme: 'dark' }`), 'script-src-with-content: warning'],
    [`useSeoMeta({ robots: 'index, noindex' })`, 'robots-conflict: error'],
    [`useSeoMeta({ robots: 'all, nofollow' })`, 'robots-conflict: warning'],
    [`useHead({ script: [{ type: 'application/ld+json', json: { name: 'Tea' } }] })`, 'vue-meta-prop: error'],
    [withSrc('skip: isOff'), 'vue-meta-prop: error'],
    [withSrc('skip: false'), 'vue-meta-prop: warning'],
    [`useHead({ link: { rel: 'icon', href: '/i.png' } })`, 'invalid-input-shape: info'],
    [withSrc('once: true'), 'vue-meta-prop: warning'],
    [`useHead({ __dangerouslyDisableSanitizers: ['script'] })`, 'vue-meta-prop: warning'],
  ])('%s gives %s', async (code, level) => {
    expect(await levelsIn(script(code))).toEqual([level])
  })

  it.each([
    [`{ head: { title: 'Tea' } }`, 'error'],
    [`{ head: { title: 'Tea' }, app: { head: { title: 'Tea' } } }`, 'warning'],
  ])('the ignored head of the config %s is a(n) %s', async (config, level) => {
    const files = { 'nuxt.config.ts': `export default defineNuxtConfig(${config})`, 'app.vue': sfc('') }
    expect(await levelsIn(files, stacks.nuxt)).toEqual([`ignored-head-input: ${level}`])
  })
})
