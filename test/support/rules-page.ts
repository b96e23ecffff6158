import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { rulesById } from '../../rules/index.ts'
import { byTopic, ruleInfos } from '../../src/report/rules.ts'
import { repository } from './project.ts'

const GROUPS = {
  tag: [
    'Tag rules',
    'They check every tag, whatever its syntax: calls, `useSeoMeta` keys, markup, ' +
      'served HTML and the tags of a running app. In HTML and at run time an error is a warning.',
  ],
  usage: ['Usage rules', 'They check how source code uses unhead.'],
  project: [
    'Project rules',
    'They check one app as a whole, in the command and the ESLint plugin. In a monorepo each app is judged by itself.',
  ],
  document: [
    'Document rules',
    'They check one whole head: a served page, a running app, or a route composed by `unhead routes`.',
  ],
  site: [
    'Site rules',
    'They [look across the pages](html.md#a-whole-site) of a built or served site, as `duplicate-title` and ' +
      '`broken-head-url` also do. Their examples are served at `https://example.com`.',
  ],
}

/** The rules in each folder of `rules/`. A rule's file is named by its id. */
export function ruleGroups() {
  return Object.keys(GROUPS).map(group => ({
    group,
    rules: readdirSync(join(repository, 'rules', group))
      .map(name => name.replace(/\.ts$/, ''))
      .sort()
      .map(id => rulesById.get(id) ?? { id: `no rule with the id ${id}` }),
  }))
}

export const isPage = example => typeof example === 'string' && example.trimStart().startsWith('<')

function codeBlocks(examples) {
  const plain = examples.filter(example => typeof example === 'string')
  const files = examples.flatMap(example => (typeof example === 'string' ? [] : Object.entries(example.files)))
  return [
    ...(plain.length > 0 ? [`\`\`\`${isPage(plain[0]) ? 'html' : 'ts'}\n${plain.join('\n\n')}\n\`\`\``] : []),
    ...files.map(([name, text]) => `\`${name}\`\n\n\`\`\`${name.split('.').at(-1)}\n${text}\n\`\`\``),
  ].join('\n\n')
}

const anchorOf = heading => heading.toLowerCase().replaceAll(' ', '-')
const levelOf = rule => (rule.migrateOnly ? '`migrate` only' : rule.severity)

function section(rule) {
  const options = Object.entries(rule.options ?? {}).map(([name, value]) => `\`${name}\` (default ${value})`)
  return [
    `### ${rule.id}`,
    `${rule.summary}. ${rule.reason}`,
    rule.renderedSeverity && `In HTML and at run time: ${rule.renderedSeverity}.`,
    rule.fix && `Fix: ${rule.fix}`,
    options.length > 0 && `Options: ${options.join(', ')}.`,
    `Reported:\n\n${codeBlocks(rule.examples.bad)}`,
    `Fine:\n\n${codeBlocks(rule.examples.good)}`,
  ]
    .filter(Boolean)
    .join('\n\n')
}

export function rulesPage() {
  const groups = ruleGroups()
  const kinds = Object.values(GROUPS).map(([title, text]) => `### ${title}\n\n${text}`)
  const topics = byTopic(ruleInfos())
  const contents = topics.map(([topic]) => `- [${topic}](#${anchorOf(topic)})`).join('\n')
  const tables = topics.map(([topic, rules]) =>
    [
      `## ${topic}\n`,
      '| Rule | Default | Finds | Fix | Kind |\n|---|---|---|---|---|',
      ...rules.map(
        rule =>
          `| [\`${rule.id}\`](#${rule.id}) | ${levelOf(rule)} | ` +
          `${rule.summary.replaceAll('|', '\\|')} | ${rule.fix ? 'yes' : ''} | ` +
          `[${rule.group}](#${anchorOf(GROUPS[rule.group][0])}) |`,
      ),
    ].join('\n'),
  )
  const details = groups
    .flatMap(({ rules }) => rules)
    .sort((a, b) => (a.id < b.id ? -1 : 1))
    .map(section)
  return (
    [
      '<!-- Generated from rules/ by `npm run docs`. -->\n\n# Rules',
      contents,
      ...tables,
      '## Kinds of rule',
      ...kinds,
      '## Each rule',
      ...details,
    ].join('\n\n') + '\n'
  )
}
