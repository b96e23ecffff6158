import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from '@vue/compiler-sfc'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseVue } from '../../src/syntax/markup/vue-file.ts'
import { repository } from '../support/project.ts'

const PARTS = [
  '<template><Title>Tea &amp; cake &copy &#x1F375; &nope;</Title></template>',
  '<template><Link href="/a?b=1&copy=2&amp;c" :rel="a&&b" v-if="a &lt; b" /> {{ a && b }}</template>',
  '<template><svg><title>a<b/></title></svg><textarea><b></textarea><pre>\n a</pre><br></template>',
  '<template><li v-for="(a, i) in all" #item="{ b }" v-pre>{{ a }}</li></template>',
  '<template lang="pug">\nTitle Tea\n</template>',
  '<template src="./a.html" />',
  '<template functional><p /></template>',
  '<template><p></template>',
  '<template></template>',
  '<script>a("<template>")</script>',
  '<script setup lang="ts" generic="T extends A<B>">b()</script>',
  '<script src="./a.js"></script>',
  '<script setup src="./a.js" />',
  '<script> </script>',
  '<script>unclosed(',
  '<style vars="{ a }">p {}</style>',
  '<i18n>{ "a": "<b>" }</i18n>',
  '<!-- <script>no()</script> -->\r\n',
]

/** Text is compared by its place and decoded content, which is all that the readers use. */
const shapeOf = node => ({
  type: node.type,
  name: node.tag ?? node.name,
  range: [node.loc.start.offset, node.loc.end.offset],
  text: node.type === 2 ? node.content : node.value?.content,
  expression: node.exp?.loc.source,
  inner: [...(node.props ?? []), ...(node.children ?? [])].map(shapeOf),
})

function expectSame(text) {
  const { descriptor, errors } = parse(text, { templateParseOptions: { prefixIdentifiers: false } })
  const ours = parseVue(text)
  expect(ours.error?.message).toBe(errors.find(error => error.loc)?.message)
  if (ours.error) return
  for (const name of ['template', 'script', 'scriptSetup']) {
    const [mine, theirs] = [ours[name], descriptor[name]]
    expect([mine?.start, mine?.end]).toEqual([theirs?.loc.start.offset, theirs?.loc.end.offset])
    expect([mine?.lang, mine?.src]).toEqual([theirs?.lang, theirs?.src])
  }
  expect((ours.template?.children ?? []).map(shapeOf)).toEqual((descriptor.template?.ast?.children ?? []).map(shapeOf))
}

it('reads any mix of blocks as the whole compiler does', () => {
  const texts = fc.array(fc.constantFrom(...PARTS), { maxLength: 4 }).map(parts => parts.join('\n'))
  fc.assert(fc.property(texts, expectSame), { seed: 1, numRuns: 600 })
})

it('reads the components of the fixtures as the whole compiler does', () => {
  const root = join(repository, 'fixtures')
  const files = readdirSync(root, { recursive: true }).filter(name => name.endsWith('.vue'))
  expect(files.length).toBeGreaterThan(20)
  for (const file of files) expectSame(readFileSync(join(root, file), 'utf8'))
})
