/** The name of a drive at a provider. Pure identity: which token reaches the drive is resolved elsewhere. */
import * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import type { ProviderId } from "./Ids.ts"

export type CanonicalID =
  | { readonly type: "personal" | "business" | "gdrive"; readonly email: string }
  | { readonly type: "sharepoint"; readonly email: string; readonly site: string; readonly library: string }
  | {
      readonly type: "shared"
      readonly email: string
      readonly sourceDriveId: string
      readonly sourceItemId: string
    }
  | { readonly type: "gshared"; readonly email: string; readonly driveId: string }

export type DriveType = CanonicalID["type"]

const forms: Record<DriveType, string> = {
  personal: "personal:email",
  business: "business:email",
  sharepoint: "sharepoint:email:site:library",
  shared: "shared:email:sourceDriveID:sourceItemID",
  gdrive: "gdrive:email",
  gshared: "gshared:email:driveID"
}

export class InvalidCanonicalID extends Schema.TaggedError<InvalidCanonicalID>()("InvalidCanonicalID", {
  input: Schema.String,
  problem: Schema.String,
  expected: Schema.Array(Schema.String)
}) {
  override get message(): string {
    const choice = this.expected.length > 1 ? "one of " : ""
    return `"${this.input}" is not a drive id: ${this.problem}. Expected ${choice}${this.expected.join(", ")}`
  }
}

export const personal = (email: string): CanonicalID => construct("personal", email)

export const business = (email: string): CanonicalID => construct("business", email)

export const sharepoint = (email: string, site: string, library: string): CanonicalID =>
  construct("sharepoint", email, site, library)

export const shared = (email: string, sourceDriveId: string, sourceItemId: string): CanonicalID =>
  construct("shared", email, sourceDriveId, sourceItemId)

export const gdrive = (email: string): CanonicalID => construct("gdrive", email)

export const gshared = (email: string, driveId: string): CanonicalID => construct("gshared", email, driveId)

export const format = (id: CanonicalID): string => [id.type, ...partsOf(id).map(escapePart)].join(":")

/** The type and the email are read in any letter case. Provider ids and names keep theirs. */
export const parse = (input: string): Either.Either<CanonicalID, InvalidCanonicalID> => {
  const [head = "", ...parts] = input.split(":")
  const type = head.toLowerCase()

  if (!isDriveType(type)) {
    const problem = `"${head}" is not a drive type`
    return Either.left(new InvalidCanonicalID({ input, problem, expected: Object.values(forms) }))
  }

  const result = parts.some((part) => /%(?!25|3A)/i.test(part))
    ? Either.left('a "%" inside a part must be written "%25"')
    : fromParts(type, parts.map(unescapePart))

  return Either.mapLeft(
    result,
    (problem) => new InvalidCanonicalID({ input, problem, expected: [forms[type]] })
  )
}

export const equals = (a: CanonicalID, b: CanonicalID): boolean => format(a) === format(b)

const providers: Record<DriveType, ProviderId> = {
  personal: "microsoft",
  business: "microsoft",
  sharepoint: "microsoft",
  shared: "microsoft",
  gdrive: "google",
  gshared: "google"
}

export const providerOf = (id: CanonicalID): ProviderId => providers[id.type]

const Parsed: Schema.Schema<CanonicalID> = Schema.Union(
  Schema.Struct({ type: Schema.Literal("personal", "business", "gdrive"), email: Schema.String }),
  Schema.Struct({
    type: Schema.Literal("sharepoint"),
    email: Schema.String,
    site: Schema.String,
    library: Schema.String
  }),
  Schema.Struct({
    type: Schema.Literal("shared"),
    email: Schema.String,
    sourceDriveId: Schema.String,
    sourceItemId: Schema.String
  }),
  Schema.Struct({ type: Schema.Literal("gshared"), email: Schema.String, driveId: Schema.String })
)

/** The codec between the written form and the parsed one. */
export const CanonicalID: Schema.Schema<CanonicalID, string> = Schema.transformOrFail(Schema.String, Parsed, {
  strict: true,
  decode: (input, _, ast) =>
    Either.mapLeft(parse(input), (error) => new ParseResult.Type(ast, input, error.message)),
  encode: (id) => ParseResult.succeed(format(id))
}).annotations({ identifier: "CanonicalID" })

const isDriveType = (type: string): type is DriveType => Object.hasOwn(forms, type)

const escapePart = (part: string): string => part.replaceAll("%", "%25").replaceAll(":", "%3A")

const unescapePart = (part: string): string => part.replace(/%3A/gi, ":").replaceAll("%25", "%")

const partsOf = (id: CanonicalID): ReadonlyArray<string> => {
  switch (id.type) {
    case "sharepoint":
      return [id.email, id.site, id.library]
    case "shared":
      return [id.email, id.sourceDriveId, id.sourceItemId]
    case "gshared":
      return [id.email, id.driveId]
    default:
      return [id.email]
  }
}

const fromParts = (type: DriveType, parts: ReadonlyArray<string>): Either.Either<CanonicalID, string> => {
  const [address = "", first = "", second = ""] = parts
  const wanted = forms[type].split(":").length - 1

  if (parts.length !== wanted)
    return Either.left(`it has ${parts.length} parts after the type, not ${wanted}`)
  if (parts.includes("")) return Either.left("one of its parts is empty")
  // A personal Microsoft account can sign in with a phone number, which then stands for its email.
  if (!/^(\S+@\S+|\+\d+)$/.test(address)) return Either.left(`"${address}" is not an email address`)

  const email = address.toLowerCase()
  switch (type) {
    case "sharepoint":
      return Either.right({ type, email, site: first, library: second })
    case "shared":
      return Either.right({ type, email, sourceDriveId: first, sourceItemId: second })
    case "gshared":
      return Either.right({ type, email, driveId: first })
    default:
      return Either.right({ type, email })
  }
}

/** Like a brand's constructor, it throws on parts that `parse` would refuse. */
const construct = (type: DriveType, ...parts: ReadonlyArray<string>): CanonicalID =>
  Either.getOrThrowWith(parse([type, ...parts.map(escapePart)].join(":")), (error) => error)
