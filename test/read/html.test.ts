import fc from 'fast-check'
import { JSDOM } from 'jsdom'
import { html, parse } from 'parse5'
import { describe, expect, it } from 'vitest'
import manifest from '../../package.json'
import { checkDocument } from '../../src/engine/document.ts'
import { defaultSettings } from '../../src/engine/settings.ts'
import { checkPage } from '../../src/jobs/site/check.ts'
import { openPage } from '../../src/jobs/site/page.ts'
import { metadataOf } from '../../src/jobs/inspect/metadata.ts'
import { isInHead, textIn, titleTag } from '../../src/model/queries/head.ts'
import { countContent } from '../../src/read/html/content.ts'
import { PageParser, TO_THE_END } from '../../src/read/html/parser.ts'
import { readHtml } from '../../src/read/html/read.ts'
import { skimBody } from '../../src/read/html/skim.ts'
import { readUtf8 } from '../../src/read/html/utf8.ts'
import { page } from '../support/site.ts'

const SEED = 20_240_607
const RUNS = Number(process.env.PROPERTY_RUNS ?? 2500)

const WANTED = [
  '<title>Thé</title>',
  '<TITLE >🍵</TITLE >',
  '<meta name="robots" content="noindex">',
  '<meta content=a>b name=description>',
  '<meta property="og:title" content="é > b">',
  '<meta itemprop="price" content="4">',
  '<meta charset=utf-8>',
  '<link rel="canonical" href="/a">',
  '<link rel=stylesheet href=/a.css>',
  '<link rel="&#99;anonical" href="/b"/>',
  '<base href="/">',
  '<script type="application/ld+json">{"a":\r\n"é\0"}</script>',
  '<script data-a=">" type="application/ld&#x2B;json">{</script>',
  '<style>a > b { }\r</style>',
]
const PLAIN = [
  ' ',
  '\r\n',
  'thé 🍵',
  'a < b',
  '&amp;',
  '<div class="a">',
  '</div>',
  '<p>',
  '<b>',
  '</b>',
  '<br/>',
  "<a href=/a/ title='<title>'>",
  '<img alt="<meta name=robots>"src="a">',
  '<!-- <title>no</title> -->',
  '<!-->',
  '<script>"<title>no</title>"</script>',
  '<textarea><meta name="robots"></textarea>',
  '<noscript><link rel="icon" href="/no"></noscript>',
  '<svg><title>Cup</title><path d="M0"/></svg>',
  '<svg/>',
  '<template>',
  '</template>',
  '<table>',
  '<tr>',
  '<td>',
  '</table>',
  '<select><option>a</select>',
  '<colgroup>',
  '<form>',
  '</body>',
  '</html>',
]
const ODD = [
  '<svg>',
  '</svg>',
  '<g>',
  '</g>',
  '<foreignObject>',
  '</foreignObject>',
  '<desc>',
  '<math>',
  '<mi>',
  '</math>',
  '<select>',
  '</select>',
  '<option>',
  '<col>',
  '<input>',
  '<frameset>',
  '<plaintext>',
  '<!--',
  '-->',
  '--!>',
  '<![CDATA[',
  ']]>',
  '<?php ',
  '<!doctype html>',
  '<script>',
  '<script><!--<script>',
  '</script>',
  '</script a=">">',
  '<style>',
  '</style>',
  '<title>',
  '</title>',
  '<iframe>',
  '<xmp>',
  '<a ="',
  '<a b="',
  '"',
  "'",
  '>',
  '<',
  '</',
  '</>',
  '\0',
  '<html lang="de">',
  '<head>',
  '</head>',
  '<body>',
  '<body class="a>b">',
  '</br>',
  '</p>',
  '<font color=red>',
  '<meta name="robots"',
]

const pieces = (wanted, plain, odd) =>
  fc
    .array(
      fc.oneof(
        ...[
          [WANTED, wanted],
          [PLAIN, plain],
          [ODD, odd],
        ].map(([list, weight]) => ({ arbitrary: fc.constantFrom(...list), weight })),
      ),
      { maxLength: 12, size: 'max' },
    )
    .map(list => list.join(''))
const pages = fc.oneof(
  fc.tuple(pieces(30, 1, 1), pieces(5, 10, 1)).map(([head, body]) => page(head, body)),
  fc.tuple(pieces(1, 0, 0), pieces(3, 3, 3)).map(([head, body]) => page(head, body)),
  pieces(3, 3, 2),
)

const comparable = ({ layout: { headEnd, intruder }, tags, span, complete }) => ({
  tags,
  span,
  complete,
  headEnd,
  intruder,
})
const quickly = text => readUtf8('a', Buffer.from(text), Buffer.from(text).toString('latin1'), {})?.document

/** A tree with its offsets. Lines and columns are left out: the reader uses none, and a leap does not count them. */
const treeOf = document =>
  JSON.stringify(document, (key, value) => (/^parentNode$|(?:Line|Col)$/.test(key) ? undefined : value))

describe('the subclass of the private parser of parse5', () => {
  it('builds the tree that the public `parse` builds', () => {
    fc.assert(
      fc.property(pages, text => {
        const expected = treeOf(parse(text, { sourceCodeLocationInfo: true }))
        expect(treeOf(new PageParser(TO_THE_END).read(text).document)).toBe(expected)
      }),
      { seed: SEED, numRuns: RUNS / 5 },
    )
  })

  it('gets the very version that it was tested with', () => {
    expect(manifest.dependencies.parse5).toMatch(/^\d+\.\d+\.\d+$/)
  })
})

describe('the shortcuts of the reader', () => {
  it('give what a full parse gives', () => {
    let taken = 0
    fc.assert(
      fc.property(pages, text => {
        const full = comparable(readHtml('a', text, { exhaustive: true }))
        expect(comparable(readHtml('a', text))).toEqual(full)
        const quick = quickly(text)
        if (quick) expect(comparable(quick)).toEqual(full)
        if (quick?.tags.slice(1).some(tag => !isInHead(tag))) taken++
      }),
      { seed: SEED, numRuns: RUNS },
    )
    expect(taken).toBeGreaterThan(RUNS / 10)
  })

  it('are taken on an ordinary page', () => {
    const body = `${PLAIN.join('')}${WANTED[11]}`
    expect(skimBody(body, 0, body.length).map(({ start, end }) => body.slice(start, end))).toEqual([
      PLAIN[15],
      WANTED[11],
    ])
    expect(quickly(page('', body)).tags.at(-1).name).toBe('script')
  })

  it('see a tag end an SVG wherever the parser does', () => {
    for (const name of Object.values(html.TAG_NAMES)) {
      const text = page('', `<svg><${name}></${name}><title>Cup</title></svg>`)
      expect(comparable(readHtml('a', text)), name).toEqual(comparable(readHtml('a', text, { exhaustive: true })))
    }
  })

  it('give the same findings when clean tags are remembered from page to page', () => {
    const cleanTags = new Set()
    fc.assert(
      fc.property(pages, text => {
        const document = readHtml('a', text)
        expect(checkDocument(document, { settings: defaultSettings, cleanTags })).toEqual(
          checkDocument(document, { settings: defaultSettings }),
        )
      }),
      { seed: SEED, numRuns: 300 },
    )
    expect(cleanTags.size).toBeGreaterThan(5)
  })
})

it('finds the title and the head that a DOM has', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...WANTED, ...PLAIN.filter(piece => !piece.includes('noscript'))), { maxLength: 8 }),
      list => {
        const { document } = new JSDOM(list.join('')).window
        const read = readHtml('a', list.join(''))
        expect(read.tags.filter(isInHead).map(tag => tag.name)).toEqual(
          [...document.head.children].map(child => child.localName).filter(name => name !== 'template'),
        )
        expect(textIn(titleTag(read)) === undefined).toBe(document.title === '')
      },
    ),
    { seed: SEED, numRuns: 60 },
  )
})

it('throws on no mutation of a page', () => {
  const original = Buffer.from(page(WANTED.join('\n'), PLAIN.join('') + WANTED.join('')))
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom(
        ...ODD,
        '\uFEFF',
        '<meta charset="utf-16">',
        '<meta charset="hz-gb-2312">',
        '<meta charset=x-user-defined>',
        ' __proto__=a constructor ',
      )
      .map(text => Buffer.from(text)),
  )
  const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(40), insertion), { minLength: 1, maxLength: 8 })
  fc.assert(
    fc.property(
      edits,
      fc.constantFrom(
        undefined,
        'text/html; charset=shift_jis',
        'text/html; charset=utf-16be',
        'text/html; charset=nonsense',
      ),
      (list, contentType) => {
        const bytes = list.reduce(
          (before, [at, cut, added]) => Buffer.concat([before.subarray(0, at), added, before.subarray(at + cut)]),
          original,
        )
        const opened = openPage({ source: 'a.html', path: '/a.html', bytes, contentType })
        const lineCount = opened.text().split(/\r\n?|\n/).length
        for (const { line, endLine } of checkPage(opened, defaultSettings))
          expect(line >= 1 && line <= endLine && endLine <= lineCount).toBe(true)
        metadataOf(opened.document, 'https://tea.example/')
        countContent(opened.text())
      },
    ),
    { seed: SEED, numRuns: RUNS / 5 },
  )
})

it.each([
  ['1,024 levels', page('', `<math></math>${'<div>'.repeat(50_000)}<title>Deep</title>`)],
  ['1,024 levels', page('<template>'.repeat(50_000))],
  ['5,000 head tags', page('<link rel="icon" href="/a.png">'.repeat(6000))],
  ['1,000,000 words', page(`<div>${'tea '.repeat(1_000_001)}</div>`)],
  [
    '250,000 elements',
    page(
      '',
      `<math></math><p>${Array.from({ length: 500 }, (_, index) => `<b id=${index}>`).join('')}` +
        `${'<p>a'.repeat(2000)}<title>Far</title>`,
    ),
  ],
])('stops at the limit of %s, and then misses nothing', (limit, text) => {
  const problems = checkDocument(readHtml('a', text.replace(/<meta name="description".*/, '')), {
    settings: defaultSettings,
  })
  expect(problems.map(({ rule, message }) => [rule.id, message])).toEqual([
    ['parse-error', expect.stringContaining(limit)],
  ])
})
