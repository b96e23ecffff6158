/**
 * A world gives each unknown input a value: `env` is the environment, and the rest steers the package `outside`.
 * `calls` is how often it calls a callback, `changes` whether it changes its arguments, `fails` whether it throws.
 * The texts overlap with the literals of generated programs, so that comparisons go both ways.
 */
export const WORLDS = [
  { env: {}, text: '', flag: false, count: 0, items: [], calls: 0, changes: false, fails: false },
  {
    env: { A: 'tea', B: 'a' },
    text: 'tea',
    flag: true,
    count: 1,
    items: ['a'],
    calls: 1,
    changes: true,
    fails: false,
  },
  {
    env: { A: '', B: 'tea' },
    text: 'a',
    flag: false,
    count: 2,
    items: ['tea', 'b'],
    calls: 2,
    changes: true,
    fails: true,
  },
  {
    env: { A: 'a' },
    text: ' Green Tea ',
    flag: true,
    count: 3,
    items: ['b', '', 'Home'],
    calls: 0,
    changes: false,
    fails: true,
  },
  {
    env: { B: '/shop/' },
    text: 'a/b?c=$&#d',
    flag: true,
    count: 0,
    items: ['a', 'a', 'tea', 'x,y'],
    calls: 1,
    changes: false,
    fails: false,
  },
  {
    env: { A: 'Home', B: '' },
    text: '../b',
    flag: false,
    count: 2,
    items: [''],
    calls: 3,
    changes: true,
    fails: false,
  },
]

/** True if the program can tell one world from another. */
export const hasUnknownInputs = files => Object.values(files).some(code => /process\.env|["']outside["']/.test(code))
