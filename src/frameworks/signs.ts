import type { Node } from 'oxc-parser'
import type { AppFolder } from '../project/apps/app.ts'
import type { Module } from '../syntax/module.ts'
import type { Origin } from '../syntax/script/origin.ts'
import { MINIFIED_LINE } from '../files/bundles.ts'
import { isInside } from '../files/paths.ts'
import { escapeName } from '../model/utils/pattern.ts'
import { remembered } from '../model/utils/remembered.ts'
import { isShipped } from '../project/tables/records.ts'
import { originOf } from '../syntax/script/origin.ts'
import { dottedName, findAll, keyOf, stringOf } from '../syntax/script/tree.ts'

/**
 * One way in which code shows a set-up: a name such as `hydrateRoot`, an export such as `react-dom#render`, a
 * construction such as `new Vue`, or a pattern for a string, such as the path of an import. A comment or an
 * unused import shows nothing.
 */
type Mark = string | RegExp
/** A list stands for marks that one file must have together. */
export type Sign = Mark | readonly Mark[]

/** Patterns that a text must all match to be worth parsing for the mark. The rarest comes first. */
function hintsOf(mark: Mark): string[] {
  if (typeof mark !== 'string') return [mark.source]
  return mark
    .split('#')
    .reverse()
    .map(word => `${escapeName(word).replace(' ', '\\s+')}\\b`)
}

/** The module that an object is imported from, or the name of a global. */
const ownerOf = (origin: Origin | undefined): string | undefined => origin?.source ?? origin?.name

function spellingsOf(node: Node, { scopes }: Module): (string | undefined)[] {
  if (node.type === 'NewExpression') return [`new ${dottedName(node.callee)}`]
  if (node.type === 'MemberExpression') return [`${ownerOf(originOf(scopes, node.object))}#${keyOf(node)}`]
  if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return []
  if (node.parent?.type === 'ImportSpecifier') return []
  const origin = originOf(scopes, node)
  return [node.name, origin?.name, origin && `${origin.source}#${origin.name}`]
}

/** The text of a string, or of one fixed part of a template. */
const textIn = (node: Node): string => (node.type === 'TemplateElement' ? node.value.raw : (stringOf(node) ?? ''))

function hasMark(module: Module, mark: Mark): boolean {
  const isIt = (node: Node): boolean =>
    typeof mark === 'string' ? spellingsOf(node, module).includes(mark) : mark.test(textIn(node))
  // A file that does not parse may have it.
  return module.errors.length > 0 || module.programs.some(program => findAll(program, isIt, true).length > 0)
}

const BUILT_ENDING = /\.[cm]?js$/

/** The files of the app that have one of the signs, apart from tests and bundles. It reads the whole app. */
export function* filesShowing(app: AppFolder, signs: readonly Sign[]): Generator<string> {
  const all = signs.map(sign => [sign].flat()).map(marks => ({ marks, hints: marks.flatMap(hintsOf) }))
  const matching = remembered((hint: string) => new Set(app.filesWorthParsing(new RegExp(hint))))
  // A bundle has all the names of the libraries in it.
  const isBundle = (file: string): boolean =>
    isInside(`${app.root}/public`, file) || (BUILT_ENDING.test(file) && matching(MINIFIED_LINE.source).has(file))
  for (const file of matching(all.map(({ hints }) => hints[0]).join('|'))) {
    if (!isShipped(app, file) || isBundle(file)) continue
    const possible = all.filter(({ hints }) => hints.every(hint => matching(hint).has(file)))
    if (possible.some(({ marks }) => marks.every(mark => hasMark(app.modules.at(file), mark)))) yield file
  }
}

export function shows(app: AppFolder, signs: readonly Sign[]): boolean {
  return filesShowing(app, signs).next().done === false
}
