import { expect, it } from 'vitest'
import { globMatcher } from '../../src/files/globs.ts'
import { selectPages } from '../../src/files/pages.ts'
import { relativeTo } from '../../src/files/paths.ts'
import { selectFiles } from '../../src/files/select.ts'
import { project } from '../support/project.ts'

const empty = names => Object.fromEntries(names.map(name => [name, '']))

// A glob, the files that it matches, and others that it does not.
const CASES = [
  ['p/(admin)/**', ['p/(admin)/a/+page.svelte'], ['p/admin/a.ts']],
  ['**/(admin)/*.ts', ['p/(admin)/a.ts'], ['p/admin/a.ts']],
  ['**/[slug]/**', ['p/[slug]/a.ts'], ['p/u/a.ts', 'q/s/a.ts']],
  ['*/[[lang]]/*.[tj]s', ['p/[[lang]]/a.js', 'p/[[lang]]/a.ts'], ['p/l/a.ts', 'p/l]/a.ts']],
  ['*/[...rest].vue', ['p/[...rest].vue'], ['p/r.vue']],
  ['*/[[...all]]/*', ['p/[[...all]]/a.ts'], ['p/a/a.ts']],
  ['*/[post-id]/[id=int]/*', ['p/[post-id]/[id=int]/a.ts'], ['p/p/i/a.ts']],
  ['*/users-[group]/*', ['p/users-[group]/a.ts'], ['p/users-g/a.ts']],
  ['*/[ab]/*', ['p/[ab]/a.ts', 'q/a/a.ts'], ['p/a/a.ts']],
  ['p/{(a),[...b]}/*', ['p/(a)/a.ts', 'p/[...b]/a.ts'], ['p/a/a.ts', 'p/b/a.ts']],
  ["{it's,b}/*.ts", ['b/a.ts', "it's/a.ts"], ['its/a.ts']],
  ['{!a,b}/*.ts', ['!a/a.ts', 'b/a.ts'], ['a/a.ts']],
  ['p/a{,.b}.ts', ['p/a.b.ts', 'p/a.ts'], ['p/b.ts']],
  ['p/($lang)._index.*', ['p/($lang)._index.tsx'], ['p/_index.tsx']],
  ['p/\\(admin\\)/\\[id\\]/*', ['p/(admin)/[id]/a.ts'], ['p/admin/i/a.ts']],
  ['p/[id]/v[12]/*', ['p/[id]/v1/a.ts'], ['p/[id]/v3/a.ts', 'p/i/v1/a.ts']],
  ['p/[a-c][[:digit:]].ts', ['p/b1.ts'], ['p/d1.ts', 'p/bb.ts']],
  ['p/[^a].ts', ['p/b.ts'], ['p/a.ts']],
  ['p/(a|b)/@(c).ts', ['p/a/c.ts', 'p/b/c.ts'], ['p/c/c.ts']],
  ['p/!(a).ts', ['p/b.ts'], ['p/a.ts']],
]

const NOTHING_LISTED = { files: [], checkouts: [] }

it.each(CASES)('%s means the same in a config and as an argument', (glob, matched, others) => {
  const root = project(empty([...matched, ...others]))
  const matches = globMatcher(glob, root)
  expect([...matched, ...others].filter(name => matches(`${root}/${name}`))).toEqual(matched)
  expect(selectFiles([glob], root, NOTHING_LISTED, false).map(path => relativeTo(root, path))).toEqual(matched)
})

it('enters the ignored folders that an argument starts with, even if it is absolute', () => {
  const root = project({ ...empty(['(a)/dist/x.ts', '(a)/out/y.ts', '(a)/z.ts']), '.gitignore': 'dist\nout' })
  expect(selectFiles([`${root}/(a)/{dist,out}/*.ts`], root, NOTHING_LISTED, false)).toEqual([
    `${root}/(a)/dist/x.ts`,
    `${root}/(a)/out/y.ts`,
  ])
})

it('finds built pages below such folders', () => {
  const root = project(empty(['out/(shop)/[id]/a.html', 'out/(shop)/[id]/b.html', 'out/shop/i/a.html']))
  expect(selectPages(['*/(shop)/[id]/*', '!**/[id]/b.html'], root).files).toEqual([`${root}/out/(shop)/[id]/a.html`])
})
