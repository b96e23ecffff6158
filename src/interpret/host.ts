import type { Node } from 'oxc-parser'
import type { Holder, Placed } from '../model/types/span.ts'
import type { Module } from '../syntax/module.ts'
import type { Origin } from '../syntax/script/origin.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Term } from './term.ts'

/** What a name that the project does not declare stands for. It is asked at each use, with the scope of that use. */
export type Model = (at: Placed, machine: Machine, scope: Scope) => Term

/** Where a name from outside a file leads: to code of the project, to a whole component file, or to a model. */
export type Import = { module: Module; node: Node } | { component: string } | { model: Model }

/** What the interpreter needs to know about the world around a file. */
export interface Host {
  /** Undefined for a name whose meaning is not known. */
  importOf: (file: string, origin: Origin, visit: Visit | undefined) => Import | undefined
  /** Whether the name is that of a model. It parses nothing. */
  isModelled: (file: string, origin: Origin) => boolean
  /** Whether somebody may ask what code in the file has done when it was called. */
  isWatched: (file: string) => boolean
  /** Whether the name is that of a function in such a file. It parses nothing. */
  leadsToWatched: (file: string, origin: Origin) => boolean
  /** The source file of the project that an import path leads to. */
  fileFor: (file: string, source: string) => string | undefined
  moduleAt: (file: string) => Module
  /** How a value remembers that it has passed through the variable. */
  holderOf: (module: Module, binding: Binding) => readonly Holder[]
}

/** What a value can learn of the page that it is worked out for. */
export interface VisitedPage {
  path: string
  file: string
  /** The parent routes or layout files around it, from the outside in. */
  parents: string[]
  /** What a table of routes says of it. */
  meta?: () => Term
}

/**
 * The request that a route is composed for. What was read is reused for all requests that give the same answers, so
 * ask only when a value needs it.
 */
export interface Visit {
  /** The root of the app that serves it. A file that apps share has that app's values. */
  appRoot: string
  page: () => VisitedPage
  /** Undefined stands for the app's main language. */
  locale: () => string | undefined
  /** Whether to give a default that the environment can replace. Such a reading is shown, and never judged. */
  showsDefaults: () => boolean
}

/** One question to the interpreter. All the machines that work on it share its budget. */
export interface Task {
  host: Host
  steps: number
  /** Set when a route is composed. */
  visit?: Visit
  /** In this file both arms of a test run, even where its outcome is known. It finds code that lies dormant. */
  takesAllArmsIn?: Module
  /** The files in which a known test has ruled out an arm, outside functions with parameters. */
  withDormantCode?: Set<Module>
}
