/*
 * The heap is a chain of layers. A cell keeps the content that it was made with, and a layer holds later writes. To
 * remember a moment is to start a new layer, so both arms of a test can start from one heap at no cost.
 */

let cellsMade = 0

/** A moment, as the number of cells that were made before it. */
export const now = (): number => cellsMade

export class Layer {
  writes: Map<Cell, unknown> | undefined
  readonly parent: Layer | undefined
  readonly depth: number
  /** The machine that writes to the layer. */
  readonly owner: object | undefined

  constructor(parent?: Layer, owner?: object) {
    this.parent = parent
    this.depth = parent ? parent.depth + 1 : 0
    this.owner = owner
  }
}

export const EMPTY_HEAP = new Layer()

/** A variable or an object: something whose content can change. */
export class Cell<Content = unknown> {
  readonly madeAt = cellsMade++
  /** The layer in which it was made. A cell without one is there in every run, as the data of a JSON file is. */
  readonly birth: Layer | undefined
  initial: Content
  /** False while no layer has a write to it, which spares most reads the search. */
  isWritten = false

  constructor(initial: Content, birth: Layer | undefined) {
    this.initial = initial
    this.birth = birth
  }
}

export function contentIn<Content>(top: Layer, cell: Cell<Content>): Content {
  if (!cell.isWritten) return cell.initial
  for (let layer: Layer | undefined = top; layer; layer = layer.parent) {
    const content = layer.writes?.get(cell)
    if (content !== undefined) return content as Content
  }
  return cell.initial
}

export function writeTo<Content>(layer: Layer, cell: Cell<Content>, content: Content): void {
  if (cell.birth === layer) {
    cell.initial = content
    return
  }
  cell.isWritten = true
  ;(layer.writes ??= new Map()).set(cell, content)
}

/** The latest link that two chains share. */
export function sharedLink<Link extends { parent: Link | undefined; depth: number }>(first: Link, second: Link): Link {
  let [one, other] = [first, second]
  while (one !== other) {
    if (one.depth >= other.depth) one = one.parent ?? other
    else other = other.parent ?? one
  }
  return one
}

/** The cells that were written on the way from the base to any of the layers. */
export function writtenSince(base: Layer, tops: readonly Layer[]): Set<Cell> {
  const cells = new Set<Cell>()
  for (const top of tops)
    for (let layer: Layer | undefined = top; layer && layer !== base; layer = layer.parent)
      for (const cell of layer.writes?.keys() ?? []) cells.add(cell)
  return cells
}
