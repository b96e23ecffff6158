import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { Abstract, Context } from '../../read/value/abstract.ts'
import type { Definition } from './definitions.ts'
import { propertyOf } from '../../syntax/script/tree.ts'
import { alternatives, isNullish, mapAlternatives, newContext, unknownAt } from '../../read/value/abstract.ts'
import { memberOf } from '../../read/value/collections.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { invoke } from '../../read/value/functions.ts'
import { definitionsIn } from './definitions.ts'
import { readHead, TANSTACK } from './head.ts'

function headSite({ kind, options }: Definition, module: Module, linker: Linker): InputSite[] {
  if (!options || kind === 'lazy') return []
  const written = propertyOf(options, 'head')
  const span = module.spanOf(written ?? options)
  const headIn = (context: Context): Abstract => memberOf(evaluate(options, context), 'head', { span })
  // A spread or a function may bring it.
  if (!written && alternatives(headIn(newContext(module, linker))).every(isNullish)) return []
  const input = (context: Context): Abstract =>
    mapAlternatives(headIn(context), head =>
      isNullish(head) ? head : invoke(head, [() => unknownAt({ span })], { span }),
    )
  const node = written ?? options
  return [{ kind: 'input', api: 'head()', form: 'option', dialect: TANSTACK, span, node, input, read: readHead }]
}

export function headSites(module: Module, linker: Linker): InputSite[] {
  return definitionsIn(module).flatMap(definition => headSite(definition, module, linker))
}
