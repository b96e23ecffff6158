import { defineRule } from '../../src/model/types/rule.ts'

const dependencies = { nuxt: '^4.1.0' }

export default defineRule({
  id: 'page-missing-head',
  severity: 'info',
  summary: 'A page that sets no head',
  reason:
    'It shares its title and description with every other such page. ' +
    'Head from a composable, a rendered component or a parent route counts; ' +
    "a layout's counts only if its title may follow the route (its meta or name, a prop, shared state). " +
    'Redirect-only pages, parents of pages that set head, pages that may pick a component with head at run time, ' +
    'files that another page imports, and `components/` folders under `pages/` are left alone.',
  examples: {
    bad: [{ dependencies, files: { 'pages/about.vue': `<template><h1>About</h1></template>` } }],
    good: [
      {
        dependencies,
        files: {
          'composables/seo.ts': `export const usePageSeo = (title: string) => useSeoMeta({ title })`,
          'pages/about.vue': `<script setup>usePageSeo('About')</script>`,
        },
      },
    ],
  },
  *app({ routes }, { stack }) {
    if (!stack.managesHead) return
    for (const route of routes) {
      if (!route.setsHead() && !route.redirects() && !route.isPart())
        yield {
          span: route.page,
          message:
            'This page sets no head, so it has no title or description of its own in search results. ' +
            'Set at least a title.',
        }
    }
  },
})
