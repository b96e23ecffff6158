import { join } from 'node:path'
import { newProject } from '../../src/engine/open.ts'
import { newContext } from '../../src/read/seen/context.ts'
import { evaluate } from '../../src/read/seen/evaluate.ts'
import { writeFiles } from '../support/project.ts'
import { ENTRY, inTemporaryFolder, MANIFEST } from './oracle/folder.ts'

function resultIn({ programs }) {
  const declarators = programs[0]?.body.flatMap(statement => statement.declaration?.declarations ?? []) ?? []
  const result = declarators.find(({ id }) => id.name === 'result')
  if (!result) throw new Error(`${ENTRY} does not parse, or has no \`export const result\`.`)
  return result.init
}

/** The value as plain data, without places and with every lazy field read. */
function plain(value) {
  const { kind } = value
  switch (kind) {
    case 'known':
      return value.isAnyFalsy ? { kind: 'falsy' } : { kind, value: value.value }
    case 'partial':
      return { kind, parts: value.parts }
    case 'choice':
      return { kind, options: value.options.map(plain) }
    case 'list':
      return { kind, items: value.items.map(({ value: item, certain }) => ({ value: plain(item), certain })) }
    case 'object':
      return { kind, fields: value.fields.map(plainField), isOpen: value.gaps.length > 0 }
    default:
      return { kind }
  }
}

const plainField = ({ name, certain, replaceable, value }) => ({
  name,
  certain,
  value: replaceable ? { kind: 'unknown' } : plain(value()),
})

/** What the product says that `export const result` of `main.js` may be. No package is installed for it to read. */
export function answerFor(files) {
  return inTemporaryFolder(root => {
    writeFiles(root, { ...MANIFEST, ...files })
    const project = newProject({ root })
    const module = project.modules.at(join(root, ENTRY))
    return plain(evaluate(resultIn(module), newContext(module, project.linker)))
  })
}
