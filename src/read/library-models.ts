import type { Method } from '../interpret/term.ts'
import type { Vocabulary } from '../syntax/vocabulary.ts'
import type { Models } from './seen/models.ts'
import { bySide } from '../interpret/builtins/environment.ts'
import { firstArgument } from '../interpret/builtins/objects.ts'
import { argumentOf } from '../interpret/call.ts'
import { forEachAtom } from '../interpret/fork.ts'
import { newObject, spread } from '../interpret/objects.ts'
import { knownAt } from '../interpret/term.ts'
import { escapeName } from '../model/utils/pattern.ts'
import { CREATORS, HEAD_CALLS, INSTANCE_GETTERS, SCRIPT_CALLS, TAG_HELPERS, UNHEAD_PACKAGE } from './apis.ts'
import { withDefaults } from './seen/defu.ts'
import { onViews } from './seen/lift.ts'
import { allAs, callable, unknownFrom } from './seen/models.ts'

const anyOfPatterns = (patterns: readonly RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|') || '(?!)')

/** `defineLink(tag)` gives its tag back. It is a copy here, so that no fix puts a second helper around the literal. */
const tagHelper: Method = call =>
  forEachAtom(call.machine, argumentOf(call, 0), call.at, tag => {
    if (tag.kind !== 'object' || tag.target.trait) return tag
    const copy = newObject(call.machine, tag)
    spread(call.machine, copy, tag, call.at)
    return copy
  })

/** The flags of a build that tell the sides apart. An import is written `module#name`. */
function sideFlags(spellings: readonly string[], onServer: boolean): Models[] {
  return spellings.map(spelling => {
    const [name = '', source] = spelling.split('#').reverse()
    const from = source === undefined ? undefined : new RegExp(`^${escapeName(source)}$`)
    return {
      from,
      areGlobal: !from,
      names: { [name]: at => bySide(knownAt(onServer, at), knownAt(!onServer, at), at) },
    }
  })
}

/** What means the same in every app: unhead, defu, and the names that the vocabulary gives a meaning. */
export function libraryModels(vocabulary: Vocabulary): Models[] {
  const { identityFunctions, runtimeModules, unheadModules, serverTests, browserTests } = vocabulary
  const unheadNames = {
    ...allAs([...HEAD_CALLS, ...SCRIPT_CALLS, ...CREATORS, ...INSTANCE_GETTERS].join(' '), unknownFrom('unread')),
    ...allAs([...TAG_HELPERS.keys()].join(' '), callable(tagHelper)),
  }
  const passesOnUnhead = unheadModules.map(name => new RegExp(`^${escapeName(name)}(?:/|$)`))
  const defu = callable(onViews((args, at) => args.reduce(withDefaults, knownAt(undefined, at)), false))
  return [
    { from: UNHEAD_PACKAGE, areGlobal: true, names: unheadNames, others: unknownFrom('unread') },
    { from: anyOfPatterns(passesOnUnhead), names: unheadNames },
    {
      from: anyOfPatterns(runtimeModules),
      areGlobal: true,
      names: allAs(identityFunctions.join(' '), callable(firstArgument)),
    },
    { from: /^defu$/, names: { defu, default: defu } },
    ...sideFlags(serverTests, true),
    ...sideFlags(browserTests, false),
  ]
}
