import * as Schema from "effect/Schema"

/** Graph leaves a field out, or sends it as null, as it likes. */
export const maybe = <A, I>(
  schema: Schema.Schema<A, I>
): Schema.optional<Schema.NullOr<Schema.Schema<A, I>>> => Schema.optional(Schema.NullOr(schema))
