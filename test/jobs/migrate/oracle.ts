import { createRequire } from 'node:module'
import { join } from 'node:path'
import { parseFragment } from 'parse5'
import typescript from 'typescript'
import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { project, read, repository, run } from '../../support/project.ts'

export const require = createRequire(import.meta.url)

const ALIASES = {
  1: { unhead: 'unhead-v1', '@unhead/vue': 'unhead-vue-v1' },
  2: { unhead: 'unhead-v2', '@unhead/vue': 'unhead-vue-v2' },
  3: {},
}
export const RANGES = { 1: '^1.11.0', 2: '^2.1.0', 3: '^3.5.0' }

/** A module as a project on that version of unhead would get it. */
export const load = (source, version) =>
  require(source.replace(/^(?:unhead|@unhead\/vue)(?=\/|$)/, name => ALIASES[version][name] ?? name))

const compiled = new Map()

/** Runs a module and returns its exports. */
export function execute(code, version, globals = {}) {
  if (!compiled.has(code))
    compiled.set(
      code,
      typescript.transpileModule(code, {
        fileName: 'a.tsx',
        compilerOptions: { module: 'commonjs', target: 'es2022', jsx: 'react-jsx' },
      }).outputText,
    )
  const exports = {}
  const checked = source =>
    new Proxy(load(source, version), {
      get(target, name) {
        if (name !== '__esModule' && !(name in target))
          throw new Error(`${source} ${version} has no export ${String(name)}`)
        return target[name]
      },
    })
  new Function('require', 'exports', ...Object.keys(globals), compiled.get(code))(
    checked,
    exports,
    ...Object.values(globals),
  )
  return exports
}

// Marks that the libraries put on tags for their own use.
const MARKS = /^data-(?:hid|vmid|vue-meta|body|pbody|react-helmet)$/

/** Each element as one line, with its attributes in order of name. */
export function tagsIn(html, place = '') {
  return parseFragment(html)
    .childNodes.filter(node => node.tagName)
    .map(({ tagName, attrs, childNodes }) => {
      const attributes = attrs
        .filter(({ name }) => !MARKS.test(name))
        .map(({ name, value }) => ` ${name}="${value}"`)
        .sort()
        .join('')
      return `${place}<${tagName}${attributes}>${childNodes.map(node => node.value).join('')}`
    })
}

export function tagsOf({ headTags, bodyTagsOpen, bodyTags, htmlAttrs, bodyAttrs }) {
  const attributes = (text, place) => tagsIn(`<i ${text}></i>`, place).filter(line => line !== `${place}<i>`)
  return [
    ...tagsIn(headTags),
    ...tagsIn(bodyTagsOpen, 'open '),
    ...tagsIn(bodyTags, 'close '),
    ...attributes(htmlAttrs, 'html '),
    ...attributes(bodyAttrs, 'body '),
  ]
}

function serverHead(base, version) {
  return version === 1
    ? load(base, 1).createServerHead()
    : load(`${base}/server`, version).createHead({ disableDefaults: true })
}

const rendered = async (head, version) =>
  tagsOf(await load(version === 1 ? '@unhead/ssr' : 'unhead/server', version).renderSSRHead(head))

export async function renderComponent(component, version) {
  const head = serverHead('@unhead/vue', version)
  await renderToString(createSSRApp({ ...component, render: () => null }).use(head))
  return rendered(head, version)
}

/**
 * The tags that a script sets on a server.
 * For `@unhead/vue` it runs as a component's set-up; for `unhead` it is given `head`.
 */
export async function render(code, version, base = '@unhead/vue') {
  if (base === '@unhead/vue') return renderComponent({ setup: () => void execute(code, version) }, version)
  const head = serverHead(base, version)
  execute(code, version, { head })
  return rendered(head, version)
}

/** Runs `migrate` on a project and returns its JSON report, with the files as they are afterwards. */
export function migrate(files, dependencies, ...flags) {
  const root = project(files, dependencies)
  const { status, stdout, stderr } = run(root, ['migrate', '--json', ...flags])
  if (status === 2) throw new Error(stderr)
  return {
    root,
    status,
    ...JSON.parse(stdout),
    after: Object.fromEntries(Object.keys(files).map(name => [name, read(root, name)])),
  }
}

/** The type errors of each file against unhead 3. */
export function typeErrors(files) {
  const options = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    module: typescript.ModuleKind.Preserve,
    jsx: typescript.JsxEmit.Preserve,
    types: [],
  }
  const texts = new Map(Object.entries(files).map(([name, text]) => [join(repository, name), text]))
  const host = typescript.createCompilerHost(options)
  const { readFile } = host
  host.readFile = path => texts.get(path) ?? readFile(path)
  const program = typescript.createProgram([...texts.keys()], options, host)
  return Object.fromEntries(
    Object.keys(files).map(name => [
      name,
      program
        .getSemanticDiagnostics(program.getSourceFile(join(repository, name)))
        .map(error => typescript.flattenDiagnosticMessageText(error.messageText, ' ')),
    ]),
  )
}
