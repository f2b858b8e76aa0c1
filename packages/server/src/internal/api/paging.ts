/** Every list is `{ items, next }`, and takes `after` and `limit`. */
import * as Arr from "effect/Array"
import * as Encoding from "effect/Encoding"
import * as Order from "effect/Order"
import * as Schema from "effect/Schema"

/** A generated client may pass a number that it got in a reply, or the same as text. */
const WholeNumber = Schema.String.annotations({
  jsonSchema: { anyOf: [{ type: "integer" }, { type: "string" }] }
}).pipe(Schema.compose(Schema.NumberFromString), Schema.int())

export const limit = Schema.optional(WholeNumber.pipe(Schema.between(1, 1000))).annotations({
  description: "From 1 to 1,000. Default: 100."
})

const afterText = "The `next` of the page before."

/** For lists that a service pages. */
export const pageParams = {
  after: Schema.optional(Schema.String).annotations({ description: afterText }),
  limit
}

/** Every key is a name, a space and an id. */
const isCursor = (text: string): boolean => {
  const key = Buffer.from(text, "base64url").toString()
  return key.includes(" ") && Encoding.encodeBase64Url(key) === text
}

/** For lists that `pageOf` pages. */
export const keyParams = {
  after: Schema.optional(
    Schema.String.pipe(Schema.filter((text) => isCursor(text) || 'is not the "next" of a page of this list'))
  ).annotations({ description: afterText }),
  limit
}

export const Sequence = WholeNumber.pipe(Schema.nonNegative())

export const defaultLimit = 100

export const Page = <S extends Schema.Schema.Any>(
  item: S
): Schema.Struct<{ items: Schema.Array$<S>; next: Schema.NullOr<typeof Schema.String> }> =>
  Schema.Struct({ items: Schema.Array(item), next: Schema.NullOr(Schema.String) })

/** Pages a list that a service gives whole. It goes by key, so a change between two pages skips nothing. */
export const pageOf = <A>(
  all: ReadonlyArray<A>,
  keyOf: (item: A) => string,
  {
    after,
    limit: size = defaultLimit
  }: { readonly after?: string | undefined; readonly limit?: number | undefined }
): { readonly items: ReadonlyArray<A>; readonly next: string | null } => {
  const start = new TextDecoder().decode(Buffer.from(after ?? "", "base64url"))
  const rest = Arr.sortWith(all, keyOf, Order.string).filter((item) => keyOf(item) > start)
  const last = rest.length > size ? rest[size - 1] : undefined

  return {
    items: rest.slice(0, size),
    next: last === undefined ? null : Encoding.encodeBase64Url(keyOf(last))
  }
}
