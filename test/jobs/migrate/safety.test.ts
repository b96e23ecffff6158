import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { runFixes } from '../../../src/engine/fix.ts'
import { openProject } from '../../../src/engine/open.ts'
import { defaultSettings } from '../../../src/engine/settings.ts'
import { MAX_DEPTH } from '../../../src/syntax/script/depth-scan.ts'
import { command, marked, project, read, run, sfc, stacks } from '../../support/project.ts'
import { migrate } from './oracle.ts'

const OLD = `// thé\nuseHead({ style: [{ children: 'a{}' }] })\n`
const NEW = OLD.replace('children', 'innerHTML')

describe('files', () => {
  it('keep their encoding, byte-order mark and line ends', () => {
    const forms = [
      ['utf-8', '\uFEFF'],
      ['utf-16le', '\uFEFF'],
      ['utf-16be', '\uFEFF'],
      ['utf-16le', ''],
      ['windows-1252', ''],
      ['shift_jis', '// 茶\n'],
    ]
    const bytes = (text, [encoding, lead]) => iconv.encode((lead + text).replaceAll('\n', '\r\n'), encoding)
    const root = project(Object.fromEntries(forms.map((form, index) => [`茶 [${index}].ts`, bytes(OLD, form)])))
    expect(run(root, ['migrate']).status).toBe(0)
    expect(forms.map((_, index) => readFileSync(join(root, `茶 [${index}].ts`)))).toEqual(
      forms.map(form => bytes(NEW, form)),
    )
  })

  it('keep their mode and their links', () => {
    const root = project({ 'real/a.txt': OLD, 'b.ts': OLD })
    chmodSync(join(root, 'b.ts'), 0o751)
    symlinkSync('real/a.txt', join(root, 'a.ts'))
    symlinkSync('b.ts', join(root, 'c.ts'))
    expect(run(root, ['migrate', 'a.ts', 'b.ts', 'c.ts']).status).toBe(0)
    expect([read(root, 'real/a.txt'), read(root, 'b.ts')]).toEqual([NEW, NEW])
    expect([lstatSync(join(root, 'a.ts')).isSymbolicLink(), statSync(join(root, 'b.ts')).mode & 0o777]).toEqual([
      true,
      0o751,
    ])
  })

  it('stay whole and are reported if they cannot be written, while the others go on', () => {
    const root = project({ 'a.ts': OLD, 'b.ts': OLD })
    chmodSync(join(root, 'a.ts'), 0o444)
    const { status, stdout, stderr } = run(root, ['migrate'])
    expect([status, stderr]).toEqual([2, 'unhead: Could not fix a.ts: it is read-only.\n'])
    expect(stdout).toContain('Applied 1 fix in 1 file.\n1 error left')
    expect([read(root, 'a.ts'), read(root, 'b.ts'), readdirSync(root).length]).toEqual([OLD, NEW, 3])
  })

  it('are not written if one that must change with them cannot be', () => {
    const files = {
      'a.ts': `import { useHead } from '@vueuse/head'`,
      'b.ts': `import { createHead } from '@vueuse/head'`,
    }
    const root = project(files)
    chmodSync(join(root, 'b.ts'), 0o444)
    expect(run(root, ['migrate']).status).toBe(2)
    expect([read(root, 'a.ts'), readdirSync(root).length]).toEqual([files['a.ts'], 3])
  })

  it('keep an edit that is made while the run is under way', () => {
    const root = project({ 'a.ts': OLD })
    const { skipped } = runFixes(
      unsaved => {
        if (unsaved.size > 0) writeFileSync(join(root, 'a.ts'), `${OLD}// mine`)
        return openProject({ root, patterns: [], settings: defaultSettings, unsaved })
      },
      { settings: defaultSettings },
    )
    expect([skipped, read(root, 'a.ts')]).toEqual([
      [{ file: 'a.ts', reason: 'it changed after it was read' }],
      `${OLD}// mine`,
    ])
  })

  it('stay as they were if the result would not parse', () => {
    // The fix brings the nesting past the parser's limit.
    const nested = depth =>
      `import { useHead } from '@unhead/vue'\n` +
      `${'{'.repeat(depth)}useHead({ link: [{ rel: 'me', href: '/a' }] })${'}'.repeat(depth)}`
    const root = project({ 'a.ts': nested(MAX_DEPTH - 8), 'b.ts': OLD })
    const { status, stderr } = run(root, ['migrate'])
    expect(stderr).toContain('Could not fix a.ts: the fixed code would not parse')
    expect([status, read(root, 'a.ts'), read(root, 'b.ts')]).toEqual([2, nested(MAX_DEPTH - 8), NEW])
  })

  it('are all written, with no draft left, when Ctrl-C comes during the writing', async () => {
    const names = Array.from({ length: 200 }, (_, index) => `f${index}.ts`)
    const root = project(Object.fromEntries(names.map(name => [name, OLD])))
    const child = spawn(process.execPath, [command, 'migrate'], { cwd: root, stdio: 'ignore' })
    const watcher = watch(root).once('change', () => child.kill('SIGINT'))
    await once(child, 'exit')
    watcher.close()
    expect(readdirSync(root).sort()).toEqual([...names, 'package.json'].sort())
    expect(new Set(names.map(name => read(root, name)))).toEqual(new Set([NEW]))
  })
})

describe('the command', () => {
  it('prints a patch in a dry run, which gives what a real run gives', () => {
    const files = { 'a.ts': `\t${OLD}`, 'b c/d.ts': OLD.replaceAll('\n', '\r\n').trimEnd() }
    const root = project(files)
    const { status, stdout } = run(root, ['migrate', '--dry-run'])
    expect([status, read(root, 'a.ts'), run(root, ['migrate', '--check']).status]).toEqual([0, files['a.ts'], 1])
    expect(stdout).toContain('Would apply 2 fixes in 2 files.')
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: root, input: stdout })
    expect(Object.keys(files).map(name => read(root, name))).toEqual(Object.values(migrate(files).after))
    expect(run(root, ['migrate', '--check']).status).toBe(0)
  })

  it('sends no control character to the terminal', () => {
    const { stdout } = run(project({ 'a\u001B[2J.ts': `/* \u001B[2J \u009B \u202E \r \u0007 */ ${OLD}` }), [
      'migrate',
      '--dry-run',
    ])
    expect(stdout).toContain('\\u001b[2J')
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202E]/u)
  })

  it('places what it fixed in the old text, and what remains in the text on disk', () => {
    const files = {
      'a.ts':
        `useHead({\n  meta: [\n    { hid: 'a', name: 'descriptoin', content: 'Tea' },\n` +
        `  ],\n})\nuseHead({ title: '<b>Tea</b>' })`,
    }
    const dry = migrate(files, stacks.nuxt, '--dry-run')
    expect(marked(dry.root, dry.applied)).toEqual([
      'prefer-use-seo-meta: useHead',
      `deprecated-prop-hid-vmid: hid: 'a'`,
      `possible-typo: 'descriptoin'`,
    ])
    for (const { root, findings } of [dry, migrate(files, stacks.nuxt)])
      expect(marked(root, findings)).toEqual([`html-in-title: '<b>Tea</b>'`])
  })

  it.each([
    [['--rule', 'possible-typos'], 'Did you mean'],
    [['--to', '4'], '--to takes 3'],
    [['--from', 'helmet'], 'react-helmet'],
  ])('refuses %j before it writes', (flags, message) => {
    const root = project({ 'a.ts': OLD })
    const { status, stderr } = run(root, ['migrate', ...flags])
    expect([status, read(root, 'a.ts')]).toEqual([2, OLD])
    expect(stderr).toContain(message)
  })
})

describe('fixes', () => {
  it('are spelt in each kind of markup', () => {
    const tags = (name, font) =>
      `<meta ${name}="og:title" content="Tea" /><link rel="preload" as="font" href="/f.woff2"${font} />`
    const forms = {
      'A.vue': (name, font) => sfc(`import { Head } from '@unhead/vue/components'`, `<Head>${tags(name, font)}</Head>`),
      'B.svelte': (name, font) => `<svelte:head>${tags(name, font)}</svelte:head>`,
      'c.tsx': (name, font) =>
        `import { Head } from '@unhead/react'\n` +
        `export default () => <Head>${tags(name, font.replace('crossorigin', 'crossOrigin'))}</Head>`,
    }
    const files = (...parts) => Object.fromEntries(Object.entries(forms).map(([name, form]) => [name, form(...parts)]))
    expect(migrate(files('name', '')).after).toEqual(files('property', ' crossorigin="anonymous"'))
  })

  it('follow a constant into another file, unless other code reads it', () => {
    const constant = name => `export const ${name} = [{ children: 'a{}' }]`
    const { after, findings } = migrate({
      'own.ts': constant('own'),
      'shared.ts': constant('shared'),
      'a.ts':
        `import { own } from './own'\nimport { shared } from './shared'\n` +
        `useHead({ style: own })\nuseHead({ style: shared })\nlog(shared[0].children)`,
    })
    expect([after['own.ts'], after['shared.ts']]).toEqual([
      constant('own').replace('children', 'innerHTML'),
      constant('shared'),
    ])
    expect(findings.map(({ file, fix }) => `${file} ${fix}`)).toEqual(['shared.ts unsafe'])
  })

  it('leave a list that is more than its tags, and an object with a type of its own', () => {
    const tag = `{ name: 'author', content: 'Shop' }`
    const files = Object.fromEntries(
      [
        `useHead({ meta: [, ${tag}] })`,
        `useHead({ meta: [], meta: [${tag}] })`,
        `useHead({ meta: [${tag}] } satisfies ReactiveHead)`,
        `useHead({ meta: [{ name: 'author', content() { return 'Shop' } }] })`,
        `interface Css { children: string }\nconst css: Css[] = [{ children: 'a{}' }]\nuseHead({ style: css })`,
      ].map((text, index) => [`f${index}.ts`, text]),
    )
    const typed =
      `import type { Style } from '@unhead/vue'\n` +
      `const css: Style[] = [{ children: 'a{}' }]\nuseHead({ style: css })`
    expect(migrate({ ...files, 'typed.ts': typed }).after).toEqual({
      ...files,
      'typed.ts': typed.replace('children', 'innerHTML'),
    })
  })

  it('remove an import with its last use, and only then', () => {
    const flat = `useHead({ meta: [{ name: 'author', content: 'Shop' }] })\n`
    const { after } = migrate({
      'a.ts': `import { useHead } from '@unhead/vue'\n${flat.repeat(3)}`,
      'b.ts': `import { useHead } from '@unhead/vue'\n${flat}export { useHead }`,
    })
    expect(after['a.ts']).toBe(
      `import { useSeoMeta } from '@unhead/vue'\n${`useSeoMeta({ author: 'Shop' })\n`.repeat(3)}`,
    )
    expect(after['b.ts']).toBe(
      `import { useHead, useSeoMeta } from '@unhead/vue'\nuseSeoMeta({ author: 'Shop' })\nexport { useHead }`,
    )
  })
})
