import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, hasNoRoutes } from '../support/framework.ts'
import { findingsIn, ids, project, stacks } from '../support/project.ts'

const RELATIVE = 'non-absolute-canonical'

it('audits the fixture', () => {
  expect(auditOf('svelte')).toEqual({
    findings: {
      'src/App.svelte': [
        'preload-font-crossorigin: <link rel="preload" as="font" href="/serif.woff2" />',
        'non-absolute-canonical: /tea',
      ],
    },
    unread: 0,
  })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('svelte')).toBe(true)
})

describe('<svelte:head>', () => {
  const component = (head, code = '') => ({
    'A.svelte':
      `<script lang="ts">${code}</script>\n<svelte:head>\n${head}\n` +
      `</svelte:head>\n<style lang="scss">$a: 1; p { top: $a }</style>`,
  })

  it.each([
    [`<link rel="canonical" href="/tea/{id}" />`],
    [`<link rel="canonical" {href} />`, `const href = '/a'`],
    [`{#if a}<title>Tea</title>{:else}<link rel="canonical" href="/a" />{/if}`],
    [`{#each links as link (link.href)}<link {...link} />{/each}`, `const links = [{ rel: 'canonical', href: '/a' }]`],
    [`<link rel="canonical" href={url} />`, `let { url = '/a' } = $props()`],
  ])('reads %s', async (head, code) => {
    expect(ids(await findingsIn(component(head, code), stacks.svelte))).toEqual([RELATIVE])
  })

  it.each([
    [`<link rel="canonical" href="{base}/tea" />`],
    [`{#each urls as href}<link rel="canonical" {href} />{/each}`, `const href = '/a'`],
    [`{#if a}{@const href = origin}<link rel="canonical" {href} />{/if}`, `const href = '/a'`],
    [`{#if a}<title>Tea</title>{:else}<title>Coffee</title>{/if}`],
    [`<meta name="description" content={text} />`, `let text = $state(''); onMount(() => { text = load() })`],
  ])('leaves %s', async (head, code) => {
    expect(await findingsIn(component(head, code), stacks.svelte)).toEqual([])
  })

  it('counts raw HTML as unread, unless it is one script', async () => {
    const unread = async head => (await audit({ cwd: project(component(head), stacks.svelte) })).summary.unread
    expect(await unread('{@html tags}')).toBe(1)
    expect(await unread('{@html `<script type="application/ld+json">${json}</script>`}')).toBe(0)
  })
})
