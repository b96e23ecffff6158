import type { Unknown } from '../../model/types/value.ts'
import type { Abstract, Context, Definite, Field } from './abstract.ts'
import type { Mutation } from './mutations.ts'
import { alternatives, either, isNullish, mapAlternatives, pastLimit, placed, unknownAt } from './abstract.ts'
import { itemsOf, lazily, listOf } from './collections.ts'
import { evaluate, evaluateItems } from './evaluate.ts'
import { isRuledOut } from './guards.ts'

// Past this, the order of the writes matters more than their values.
const MAX_MUTATIONS = 200

const isScalar = (value: Definite): boolean => value.kind === 'known' || value.kind === 'partial'

/** The value after code that was not read has had its hands on it. */
function handled(value: Abstract, gap: Unknown, rewrites: boolean): Abstract {
  return mapAlternatives(value, option => {
    switch (option.kind) {
      case 'object':
        return {
          ...option,
          gaps: [...option.gaps, gap],
          fields: option.fields.map(field => ({
            ...field,
            certain: field.certain && !rewrites,
            value: () => handled(field.value(), gap, rewrites),
          })),
        }
      case 'list': {
        const items = option.items.map(item => ({
          value: handled(item.value, gap, rewrites),
          certain: item.certain && !rewrites,
        }))
        return listOf([...items, { value: gap, certain: false }], option)
      }
      case 'ref':
        return { ...option, inner: () => handled(option.inner(), gap, rewrites) }
      default:
        return rewrites && isScalar(option) ? unknownAt(option) : option
    }
  })
}

/**
 * Text that may be overwritten is often a placeholder, so it becomes unknown.
 * Tags that may be replaced are still tags.
 */
function reassigned(before: Abstract, after: Abstract): Abstract {
  const holdsText = [before, after].flatMap(alternatives).some(option => isScalar(option) && !isNullish(option))
  return holdsText ? unknownAt(before) : either([before, after], before.span)
}

function applyHere(value: Abstract, mutation: Mutation, context: Context): Abstract {
  if (mutation.kind === 'set') return reassigned(value, evaluate(mutation.value, context))
  if (mutation.kind !== 'push')
    return handled(value, unknownAt(placed(mutation.at, context)), mutation.kind === 'rewrite')
  const pushed = evaluateItems(mutation.values, context)
  const added = pushed.map(item => ({ ...item, certain: item.certain && mutation.certain }))
  return mapAlternatives(value, list =>
    list.kind === 'list' || list.kind === 'unknown' ? listOf([...itemsOf(list), ...added], list) : list,
  )
}

function apply(value: Abstract, mutation: Mutation, [key, ...rest]: string[], context: Context): Abstract {
  if (key === undefined) return applyHere(value, mutation, context)
  const deeper = (inner: () => Abstract): (() => Abstract) =>
    lazily(value, () => apply(inner(), mutation, rest, context))
  return mapAlternatives(value, option => {
    if (option.kind === 'ref') return { ...option, inner: deeper(option.inner) }
    if (option.kind === 'list')
      return handled(option, unknownAt(placed(mutation.at, context)), mutation.kind !== 'extend')
    if (option.kind !== 'object') return option
    const others = option.fields.filter(({ name }) => name !== key)
    const isThere = others.length < option.fields.length
    const isLastKey = rest.length === 0
    if (isLastKey && mutation.kind === 'set' && (mutation.certain || !isThere)) {
      const at = placed(mutation.at, context)
      const added: Field = {
        name: key,
        ...at,
        certain: mutation.certain,
        value: lazily(at, () => evaluate(mutation.value, context)),
      }
      return { ...option, fields: [...others, added] }
    }
    // A key that may be deleted, or that is written in a way that was not read, is not vouched for either way.
    if (isLastKey && (mutation.kind === 'delete' || (mutation.kind === 'rewrite' && !isThere))) {
      const isGone = mutation.kind === 'delete' && (mutation.certain || !isThere)
      return {
        ...option,
        fields: others,
        gaps: isGone ? option.gaps : [...option.gaps, unknownAt(placed(mutation.at, context))],
      }
    }
    return {
      ...option,
      fields: option.fields.map(field => (field.name === key ? { ...field, value: deeper(field.value) } : field)),
    }
  })
}

export function applyMutations(start: Abstract, mutations: Mutation[], context: Context): Abstract {
  if (mutations.length > MAX_MUTATIONS) return pastLimit(start, `${MAX_MUTATIONS} writes`)
  // A test may read the very variable that it guards.
  const decides = context.run.decidesEverywhere && !context.run.isDeciding
  const reached = decides ? mutations.filter(({ at }) => !isRuledOut(at, context)) : mutations
  return reached.reduce((value, mutation) => apply(value, mutation, mutation.path, context), start)
}
