/** Partial responses: the `fields` parameter (G67). */
import * as Predicate from "effect/Predicate"
import * as Errors from "./Errors.ts"

/** A field with no entries of its own is taken whole. */
export type FieldMask = Map<string, FieldMask>

/** With `known`, any other field name is refused. */
export const parse = (text: string, known?: ReadonlySet<string>): FieldMask => {
  const tokens = Array.from(text.match(/[^\s(),/]+|[(),/]/g) ?? [])
  const refuse = (): Error => Errors.error(400, "invalidParameter", `Invalid field selection ${text}`)
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined

  const field = (into: FieldMask): void => {
    const name = tokens.shift() ?? ""
    if (name !== "*" && !(known?.has(name) ?? /^\w+$/.test(name))) throw refuse()

    const below: FieldMask = into.get(name) ?? new Map<string, FieldMask>()
    into.set(name, below)
    if (take("/")) return field(below)
    if (!take("(")) return

    list(below)
    if (!take(")")) throw refuse()
  }
  const list = (into: FieldMask): void => {
    do field(into)
    while (take(","))
  }

  const mask: FieldMask = new Map()
  list(mask)
  if (tokens.length > 0) throw refuse()
  return mask
}

/** A field that is a function is computed only if it is selected. */
export const apply = (mask: FieldMask | undefined, value: unknown): unknown => {
  if (Predicate.isFunction(value)) return apply(mask, Reflect.apply(value, undefined, []))
  if (Array.isArray(value)) return value.map((element) => apply(mask, element))
  if (!Predicate.isRecord(value)) return value

  const takesAll = mask === undefined || mask.size === 0 || mask.has("*")
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name]) => takesAll || mask.has(name))
      .map(([name, field]) => [name, apply(mask?.get(name), field)])
  )
}
