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
