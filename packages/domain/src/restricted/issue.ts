/**
 * Marks a value as the result of a permission check. Only `connections` (for `ConnectedAccount`) and
 * `storage` (for `Scope`) may import this module, which the import check enforces.
 */
const mark: unique symbol = Symbol.for("@moorings/domain/Issued")

export interface Issued {
  readonly [mark]: true
}

export const issue = <const A extends object>(proof: A): A & Issued => ({ ...proof, [mark]: true })
