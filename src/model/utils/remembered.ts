/** The function, made to work out each result once. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return key => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as Value
  }
}

/** The same for keys that must not be kept alive: for a function that outlives a project. */
export function rememberedWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>()
  return key => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as Value
  }
}

export function once<Value>(compute: () => Value): () => Value {
  let box: { value: Value } | undefined
  return () => (box ??= { value: compute() }).value
}
