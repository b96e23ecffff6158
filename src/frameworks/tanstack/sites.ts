import type { Linker } from '../../read/linker.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { Module } from '../../syntax/module.ts'
import type { Definition } from './definitions.ts'
import { alternatives, isNullish, mapAlternatives, unknownAt } from '../../read/seen/abstract.ts'
import { memberOf } from '../../read/seen/collections.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { invoke } from '../../read/seen/functions.ts'
import { propertyOf } from '../../syntax/script/tree.ts'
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
      isNullish(head) ? head : invoke(head, [unknownAt({ span }, 'data')], { span }),
    )
  const node = written ?? options
  return [{ kind: 'input', api: 'head()', form: 'option', dialect: TANSTACK, span, node, input, read: readHead }]
}

export function headSites(module: Module, linker: Linker): InputSite[] {
  return definitionsIn(module).flatMap(definition => headSite(definition, module, linker))
}
