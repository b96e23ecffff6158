// The package `outside`, which Node can load and the product cannot read. What it does depends on the world.

export let text, flag, count, items, record, maybe
let world, kept

/** Called before each program, so that none sees what another did to these values. */
export function enter(next) {
  world = next
  kept = []
  ;({ text, flag, count, items } = JSON.parse(JSON.stringify(world)))
  record = { title: text, tags: [...items], ...(flag && { inner: { name: 'outer' }, note: 'noted' }) }
  maybe = world.changes ? { title: 'maybe', tags: ['m'] } : undefined
}

export const transform = value => (flag ? `${value}`.toUpperCase() : text)
export const identity = value => value

/** Changes a list or an object, and what it holds. */
export function change(value) {
  if (!world.changes) return
  if (Array.isArray(value)) value.splice(0, count - 1, 'changed')
  else if (value instanceof Map) value.set('a', 'changed')
  else if (value instanceof Set) value.add('changed')
  else if (value instanceof URL) value.pathname = '/changed'
  else {
    value.title = 'changed'
    value.tags?.push('changed')
    if (value.inner) value.inner.name = 'changed'
    if (flag) delete value.note
    else value.note = 'added'
  }
}

export function call(callback) {
  let result = 'uncalled'
  for (let index = 0; index < world.calls; index++) result = callback(`call ${index}`)
  return result
}

/** Holds on to an object or a callback, for `touch`. */
export function keep(value) {
  kept.push(value)
}

/** Changes or calls what was kept. It lets go of them first, so that a callback which touches cannot recur. */
export function touch() {
  for (const value of kept.splice(0)) (typeof value === 'function' ? call : change)(value)
}

export function later(callback) {
  Promise.resolve().then(() => call(callback))
}

export function mayThrow() {
  if (world.fails) throw new Error('failed')
  return text
}

/** Settles after a number of turns that depends on the world. */
export async function load() {
  for (let turn = 0; turn < count; turn++) await null
  return mayThrow()
}
