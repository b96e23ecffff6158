const meta = key => ({
  name: key,
  textOf: ({ tag, attributes }) =>
    tag === 'meta' && (attributes.name ?? attributes.property) === key && attributes.content,
})

const COLUMNS = [
  { name: 'title', status: 'titleStatus', textOf: ({ tag, attributes }) => tag === 'title' && attributes.textContent },
  { ...meta('description'), status: 'description' },
  {
    name: 'canonical',
    status: 'canonical',
    textOf: ({ tag, attributes }) => tag === 'link' && attributes.rel === 'canonical' && attributes.href,
  },
  { ...meta('og:image'), status: 'ogImage' },
]

const escaped = text => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/** Whether a real text is one that a composed text stands for: `Sale or Tea …` stands for `Tea 7`. */
function fits(composed, real) {
  // Modules make the address of an image absolute on the server only.
  if (real.startsWith('/') && URL.canParse(composed)) return new URL(real, composed).href === composed
  const patterns = [composed, ...composed.split(' or ')].map(text => escaped(text).replaceAll('…', '.*'))
  return new RegExp(`^(?:${patterns.join('|')})$`, 's').test(real)
}

/** A tag under a condition may leave the place to one that it overrides. */
const withStandIns = tag => [tag, ...(tag.conditional ? tag.overrides.flatMap(withStandIns) : [])]

/** Whether one reader gets the composed tags: each that is certain, and no other. */
function agrees(composed, real, { textOf }) {
  const isThere = tag => real.some(text => fits(textOf(tag), text))
  const isForeseen = text => composed.flatMap(withStandIns).some(tag => fits(textOf(tag) || '', text))
  // A value that is decided at run time may turn out empty.
  const mayLack = tag => tag.conditional || textOf(tag) === '…'
  return composed.every(tag => mayLack(tag) || isThere(tag)) && real.every(isForeseen)
}

/** What each status promises, beyond the texts. A probe has no status. */
const PROMISES = {
  set: ({ served, composed }) => served.some(text => composed.served.includes(text)),
  dynamic: ({ composed }) => composed.served.length > 0,
  browser: ({ served, shown, composed }) =>
    composed.shown.length > 0 && (shown.length === 0 || `${served}` !== `${shown}`),
  missing: ({ served, shown }) => served.length + shown.length === 0,
}

function cellOf(route, heads, column) {
  const textsIn = tags => tags.map(column.textOf).filter(Boolean)
  const own = route.tags.filter(column.textOf)
  const sent = own.filter(({ side }) => side !== 'browser')
  const kept = own.filter(({ side }) => side !== 'server')
  const status = route[column.status]
  const cell = {
    route: route.route,
    column: column.name,
    status,
    composed: { served: textsIn(sent), shown: textsIn(kept) },
    served: textsIn(heads.served),
    shown: textsIn(heads.shown),
  }
  if (status === 'unknown') return { ...cell, verdict: 'unknown' }
  const textsAgree = agrees(sent, cell.served, column) && agrees(kept, cell.shown, column)
  const isRight = textsAgree && (status === undefined || PROMISES[status](cell))
  return { ...cell, verdict: isRight ? 'right' : 'wrong' }
}

/** Each cell of a route from `routes --json`, with its verdict. `probes` name more meta tags to compare. */
export function cellsOf(route, heads, probes = []) {
  return [...COLUMNS, ...probes.map(meta)].map(column => cellOf(route, heads, column))
}
