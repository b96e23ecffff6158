import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { JSDOM } from 'jsdom'
import { expect, it } from 'vitest'
import { terminalSvg } from '../../scripts/terminal-svg.js'
import { project, read, repository } from '../support/project.ts'

it('has the picture in the README that `npm run picture` draws today', () => {
  const folder = project({})
  execFileSync(process.execPath, [join(repository, 'scripts/picture.js'), join(folder, 'demo.svg')])
  expect(read(repository, 'docs/demo.svg')).toBe(read(folder, 'demo.svg'))
  expect(read(repository, 'README.md')).toContain('](docs/demo.svg)')
})

it('draws colours as styles, and markup in the output as text', () => {
  const svg = terminalSvg('\x1b[1m\x1b[31m<title>\x1b[39m\x1b[22m  Tea &amp; "cake"\n\n</text>\n', 40)
  const { document } = new JSDOM(svg, { contentType: 'image/svg+xml' }).window
  const textsOf = selector => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent)
  expect(textsOf('text')).toEqual(['<title>  Tea &amp; "cake"', '</text>'])
  expect(textsOf('.bold.ansi-red')).toEqual(['<title>'])
})
