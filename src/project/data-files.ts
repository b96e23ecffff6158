import type { Texts } from './texts.ts'
import { lazyPackage } from '../files/load.ts'
import { remembered } from '../model/utils/remembered.ts'

const yaml = lazyPackage<typeof import('yaml')>('yaml')

function parse(path: string, text: string): unknown {
  try {
    return /\.ya?ml$/.test(path) ? yaml().parse(text, { logLevel: 'error' }) : JSON.parse(text)
  } catch {
    // The build reports it. Here its values are just not known.
    return undefined
  }
}

/** Reads each JSON or YAML file once, when it is first asked for. Undefined for one that cannot be read. */
export function dataReader(texts: Texts): (path: string) => unknown {
  return remembered(path => {
    const contents = texts.contentsOf(path)
    return contents.kind === 'text' ? parse(path, contents.text) : undefined
  })
}
