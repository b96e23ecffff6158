import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Vocabulary } from '../../syntax/vocabulary.ts'
import type { DirectSite } from './site.ts'

/** The part of a framework that finds its head code. */
export interface SiteReader {
  vocabulary?: Partial<Vocabulary>
  /** Its head code shows what it is, by an import or a file type, so it is read in apps that do not declare it. */
  readsAnyApp?: boolean
  /** For head code that has no keyword. It may say yes too often, and never no. */
  mayHaveSites?: (path: string, text: string) => boolean
  /** Where two frameworks find a site at one place, the earlier one has it. */
  sites?: (module: Module, linker: Linker, earlier: readonly DirectSite[]) => DirectSite[]
}
