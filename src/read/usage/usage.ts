import type { CallExpression } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { HeadCreation, Usage } from '../../model/types/usage.ts'
import type { Module } from '../module.ts'
import { CREATORS, isOurs } from '../apis.ts'
import { originOf } from '../script/origin.ts'
import { keyOf, memberOn, parentOf, propertyOf, unwrap } from '../script/tree.ts'
import { readImports, sideOf } from '../upgrade/imports.ts'
import { readMembers } from '../upgrade/members.ts'
import { readOptions } from '../upgrade/options.ts'
import { readServerCalls } from '../upgrade/server-calls.ts'
import { definitionOf, readHooks } from './hooks.ts'

function pluginsKnown(module: Module, { arguments: [given] }: CallExpression): boolean {
  const options = given && definitionOf(module, given)
  if (!options) return true
  if (options.type !== 'ObjectExpression' || options.properties.some(property => property.type === 'SpreadElement'))
    return false
  const plugins = propertyOf(options, 'plugins')?.value
  const list = plugins && definitionOf(module, plugins)
  if (!list) return true
  return (
    list.type === 'ArrayExpression' &&
    list.elements.every(element => {
      const plugin = element && unwrap(element)
      const origin = plugin
        ? originOf(module.scopes, plugin.type === 'CallExpression' ? plugin.callee : plugin)
        : undefined
      // The schema.org and SEO plugins bring template params with them.
      return (
        origin?.source !== undefined &&
        /\/plugins$/.test(origin.source) &&
        isOurs(origin, module.scopes) &&
        origin.name !== 'InferSeoMetaPlugin'
      )
    })
  )
}

function readCreations(module: Module): HeadCreation[] {
  if (!/create\w*[hH]ead/.test(module.text)) return []
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (!isOurs(origin, module.scopes) || !origin.source || !CREATORS.has(origin.name)) return []
    return [{ span: module.spanOf(call), source: origin.source, pluginsKnown: pluginsKnown(module, call) }]
  })
}

function readTitleWrites(module: Module): Span[] {
  if (!/document\??\.title/.test(module.text)) return []
  const documents = [
    ...module.scopes.globalsNamed('document'),
    ...module.scopes
      .globalsNamed('window')
      .flatMap(name => memberOn(name) ?? [])
      .filter(member => keyOf(member) === 'document'),
  ]
  return documents.flatMap(document => {
    const member = memberOn(document)
    const parent = member && keyOf(member) === 'title' ? parentOf(member) : undefined
    return member && parent?.type === 'AssignmentExpression' && unwrap(parent.left) === member
      ? module.spanOf(member)
      : []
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
    members: readMembers(module),
    options: readOptions(module),
    serverCalls: readServerCalls(module),
    side: imports.some(({ name }) => CREATORS.has(name)) ? sideOf(module) : undefined,
  }
}
