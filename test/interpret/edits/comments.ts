import { inEachFile, nodesIn } from './source.ts'

/** Code that would matter if it ran, as a search of the text might take it from a comment. */
export const CODE_IN_COMMENTS = [
  'updateAppConfig({ title: "x" })',
  'useAppConfig().title = "x"',
  'useHead({ title: "x" })',
  'useSeoMeta({ description: "x" })',
  'to.meta.title = "x"',
  'document.title = "x"',
  'mergeLocaleMessage("en", {})',
  'setLocaleMessage("en", {})',
  'type: "application/ld+json"',
  'createRouter({ routes })',
  'router.addRoute(route)',
  'createHead()',
  'app.use(head)',
  'setPageLayout("x")',
  'definePageMeta({ layout: false })',
  'navigateTo("/")',
  'ssr: false',
  'export const ssr = false',
  'export const metadata = {}',
  'import Head from "next/head"',
  '"use client"',
  '<title>x</title>',
  '<Helmet>',
  '<NuxtLayout>',
  '<slot />',
  '<RouterView />',
  '<NuxtPage />',
  '<Outlet />',
  '<Component {...pageProps} />',
  '<component :is="view" />',
  '<SeoHead />',
  '<HelmetProvider>',
  '<html>',
  '<Meta /><title>',
  '<route>layout: false, title: x',
  'definePageMeta({ title: "x", path: "/x" })',
  '$seo({})',
  'useTitle("x")',
  'useLocaleHead({ seo: false })',
  'app.head.meta.push(tag)',
  'app.component("Card", Card)',
  'defineNuxtConfig({})',
  'enforce: "post", order: 99',
  'root: "web", lib: {}',
  'middleware',
  'redirect("/")',
  'res.end()',
  'Astro.rewrite("/")',
  'export const partial = true',
  'export default {}',
  'export function useHead() {}',
  'export * from "./index"',
  'createSSRApp(App)',
  'renderSSRHead(head)',
  'VueHeadMixin',
  'runWithContext({ head })',
  'import.meta.server',
  'defaultSsr: false',
  'setHtmlAttributes({})',
  'replaceHeadComponents([])',
  'Page.getLayout, element.type, pageContext',
]

function partsOf(node) {
  if (node.type === 'Program' || node.type === 'BlockStatement') return node.body
  if (node.type === 'ObjectExpression') return node.properties
  return node.type === 'CallExpression' ? node.arguments : undefined
}

/**
 * Puts the comment before each statement, property and argument, and after each script and template.
 * No line moves, so a directive such as `disable-next-line` keeps its target.
 */
export const addComments = text =>
  inEachFile((module, code) => {
    for (const part of nodesIn(module, partsOf).flatMap(partsOf)) code.appendLeft(part.start, `/* ${text} */ `)
    for (const { end } of module.blocks) code.appendLeft(end, `\n// ${text}\n`)
    if (module.kind !== 'script') code.append(`\n<!-- ${text} -->\n`)
  })
