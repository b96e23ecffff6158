import type { Module } from '../module.ts'
import type { Binding } from '../script/scopes.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'

/*
 * What a template may do with the variables of its script, told without parsing it. The answers err on the side of yes.
 */

// A whole name, unless it is a tag (`<title`, `</title`), a member (`page.title`) or an attribute (`title="…"`).
const USED_NAME = /(?<![\w$<-]|<\/|[\w$)\]]\.)[a-zA-Z_$][\w$]*(?![\w$-]|=["'{])/g
// `v-model="name"`, `:title.sync="name"`, `bind:value={name}`.
const BOUND = /(?:v-model[^=\s]*|\.sync|bind:\w+)=["'{]\s*([\w$]+)/
// `bind:name`.
const BOUND_IN_SHORT = /bind:([\w$]+)(?![\w$=])/
// `name = 1`, `name.count += 1`, `name++`, `name.push(`; not the attribute `name="…"`.
const ASSIGNED = /(?<![\w$.:-])([\w$]+)[\w$.]*?(?: [-+|&?]*= |=[^"'{=>]|\+\+|--|\.(?:push|splice|pop|shift|unshift)\()/
const WRITTEN_NAME = new RegExp([BOUND, BOUND_IN_SHORT, ASSIGNED].map(part => part.source).join('|'), 'g')

const mentionsIn = rememberedWeakly(({ templateText }: Module) => {
  const counts = new Map<string, number>()
  for (const name of templateText.match(USED_NAME) ?? []) counts.set(name, (counts.get(name) ?? 0) + 1)
  return counts
})

const writesIn = rememberedWeakly(
  ({ templateText }: Module) =>
    new Set(Array.from(templateText.matchAll(WRITTEN_NAME), match => match[1] ?? match[2] ?? match[3])),
)

export function templateMentions(module: Module, variable: Binding | string): number {
  if (typeof variable !== 'string' && !variable.topLevel) return 0
  const name = typeof variable === 'string' ? variable : variable.name
  return module.templateText.includes(name) ? (mentionsIn(module).get(name) ?? 0) : 0
}

export const templateWrites = (module: Module, name: string): boolean => writesIn(module).has(name)
