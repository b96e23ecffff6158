import type { CallExpression, Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { HeadCreation, Usage } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import { CREATORS, isOurs } from '../apis.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { keyOf, memberOn, parentOf, propertyOf, unwrap } from '../../syntax/script/tree.ts'
import { readImports, sideOf } from '../upgrade/imports.ts'
import { readMembers } from '../upgrade/members.ts'
import { readOptions } from '../upgrade/options.ts'
import { readVueusePresets } from '../upgrade/presets.ts'
import { readServerCalls } from '../upgrade/server-calls.ts'
import { definitionOf, readHooks } from './hooks.ts'
import { readSchemaNodes } from './schema-nodes.ts'

// `createHead`, `createServerHead`, `createUnhead`.
const NAMES_CREATOR = /create\w*[hH]ead/
// `document.title`, `document?.title`.
const NAMES_TITLE = /document\??\.title/

/** One of unhead's own plugins that does no more than its name says. */
function isKnownPlugin({ scopes }: Module, element: Node | null): boolean {
  if (!element) return false
  const plugin = unwrap(element)
  const origin = originOf(scopes, plugin.type === 'CallExpression' ? plugin.callee : plugin)
  if (!origin?.source?.endsWith('/plugins')) return false
  // The schema.org and SEO plugins bring template params with them.
  return isOurs(origin, scopes) && origin.name !== 'InferSeoMetaPlugin'
}

function pluginsKnown(module: Module, { arguments: [given] }: CallExpression): boolean {
  const options = given && definitionOf(module, given)
  if (!options) return true
  if (options.type !== 'ObjectExpression' || options.properties.some(property => property.type === 'SpreadElement'))
    return false
  const plugins = propertyOf(options, 'plugins')?.value
  const list = plugins && definitionOf(module, plugins)
  if (!list) return true
  return list.type === 'ArrayExpression' && list.elements.every(element => isKnownPlugin(module, element))
}

function readCreations(module: Module): HeadCreation[] {
  if (!NAMES_CREATOR.test(module.text)) return []
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (!isOurs(origin, module.scopes) || !origin.source || !CREATORS.has(origin.name)) return []
    return [{ span: module.spanOf(call), source: origin.source, pluginsKnown: pluginsKnown(module, call) }]
  })
}

function readTitleWrites(module: Module): Span[] {
  if (!NAMES_TITLE.test(module.text)) return []
  const windowMembers = module.scopes.globalsNamed('window').flatMap(name => memberOn(name) ?? [])
  const documents = [
    ...module.scopes.globalsNamed('document'),
    ...windowMembers.filter(member => keyOf(member) === 'document'),
  ]
  return documents.flatMap(document => {
    const member = memberOn(document)
    if (!member || keyOf(member) !== 'title') return []
    const parent = parentOf(member)
    const isAssigned = parent?.type === 'AssignmentExpression' && unwrap(parent.left) === member
    return isAssigned ? module.spanOf(member) : []
  })
}

export function readUsage(module: Module): Usage {
  const creations = readCreations(module)
  const imports = readImports(module)
  return {
    hooks: readHooks(module),
    creations,
    titleWrites: readTitleWrites(module),
    imports,
    vueusePresets: readVueusePresets(module),
    members: readMembers(module),
    options: readOptions(module),
    schemaNodes: readSchemaNodes(module),
    serverCalls: readServerCalls(module),
    side: imports.some(({ name }) => CREATORS.has(name)) ? sideOf(module) : undefined,
  }
}
