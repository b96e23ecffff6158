// Lint rules for how the project's files import each other. Those of the import plugins pass over type imports.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import ts from 'typescript'

const pathIn = (cwd, file) => relative(cwd, file).replaceAll(sep, '/')

/** Calls back with each file of the project that is imported, and the place that names it. */
function onImports(context, visit) {
  const check = ({ source }) => {
    if (source?.value?.startsWith('.')) visit(resolve(dirname(context.filename), source.value), source)
  }
  return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check }
}

/** Its option lists the layers from the top down, each as the starts of its paths. */
const layers = {
  meta: { schema: false },
  create(context) {
    const depthOf = file => {
      const path = pathIn(context.cwd, file)
      return context.options[0].findIndex(layer => layer.some(start => path.startsWith(start)))
    }
    const own = depthOf(context.filename)
    if (own < 0) context.report({ loc: { line: 1, column: 0 }, message: 'This file is in no layer.' })
    return onImports(context, (file, node) => {
      const depth = depthOf(file)
      if (depth >= 0 && depth < own) context.report({ node, message: 'This imports from a layer above.' })
    })
  },
}

const imports = new Map()

function importsOf(file) {
  if (!imports.has(file)) {
    const text = file.endsWith('.ts') && existsSync(file) ? readFileSync(file, 'utf8') : ''
    const sources = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName)
    const local = sources.filter(source => source.startsWith('.')).map(source => resolve(dirname(file), source))
    imports.set(file, local)
  }
  return imports.get(file)
}

/** The shortest chain of imports from one file to another. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]])
  for (const [file, chain] of chains) {
    if (file === end) return chain
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next])
  }
  return undefined
}

/** Its option is the one folder whose files may import each other. */
const noCycle = {
  meta: { schema: false },
  create: context =>
    onImports(context, (file, node) => {
      const chain = chainBetween(file, context.filename)?.map(each => pathIn(context.cwd, each))
      if (chain && !chain.every(path => path.startsWith(context.options[0])))
        context.report({ node, message: `This closes a cycle: ${chain.join(' → ')}.` })
    }),
}

export default { rules: { layers, 'no-cycle': noCycle } }
