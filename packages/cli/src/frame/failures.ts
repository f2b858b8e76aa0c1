/** Reports a failure once, with the command that mends it. */
import * as Cause from "effect/Cause"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import * as Schema from "effect/Schema"
import { toJson } from "./Output.ts"
import { coloured, writeLines } from "./terminal.ts"
import { indent, printable, table } from "./Text.ts"

/** The fields of our errors that say what to do next. */
const Described = Schema.Struct({
  _tag: Schema.String,
  providerAccountId: Schema.optional(Schema.Unknown),
  status: Schema.optional(Schema.Unknown),
  reason: Schema.optional(Schema.Unknown),
  setUp: Schema.optional(Schema.Array(Schema.String)),
  what: Schema.optional(Schema.Unknown),
  relink: Schema.optional(Schema.Struct({ features: Schema.Array(Schema.String) })),
  candidates: Schema.optional(Schema.Unknown)
})
type Described = typeof Described.Type

const Candidates = Schema.Array(
  Schema.Struct({ id: Schema.String, providerId: Schema.String, email: Schema.String, kind: Schema.String })
)

const whereToLook = new Map<unknown, ReadonlyArray<string>>([
  ["drive", ["`moorings storage list` shows the storage drives."]],
  ["path", ["`moorings files ls NAME:/` shows what is there."]],
  ["share", ["`moorings share list` shows the shares."]],
  ["trash", ["`moorings files trash NAME` shows what it holds."]]
])

const adviceFor = (error: Described): ReadonlyArray<string> => {
  const account = String(error.providerAccountId)

  switch (error._tag) {
    case "GoogleAuthenticationError":
    case "MicrosoftAuthenticationError":
      return [`Run: moorings relink ${account}`]
    case "GoogleScopeExpansionRequiredError":
    case "MicrosoftScopeExpansionRequiredError":
      return [
        `Run: moorings relink ${account} --access ${error.relink?.features.join(",")}`,
        "To go without that permission instead, leave its feature out of --access."
      ]
    case "ConnectionNotActive":
      return error.status === "revoked"
        ? [`Its owner runs: moorings connection add ${account}`]
        : ["Its owner runs `moorings link` for it, or `moorings connection prune` drops the connection."]
    case "ConnectionNotFound":
      return [
        "`moorings connection list` shows the connections, and `moorings connection add ACCOUNT` adds one."
      ]
    case "AccountNotFound":
      return [
        "`moorings accounts` shows your linked accounts, and `moorings link google|microsoft` adds one."
      ]
    case "LinkFailed":
      return error.reason === "admin_consent" ? ["Add: --access files"] : []
    case "OAuthTokenError":
      if (error.reason === "encryption")
        return ["Set MOORINGS_ENCRYPTION_KEYS, or put the key file back. `moorings doctor` checks it."]
      return []
    case "DriveNotFound":
      return ["Run: moorings drive list"]
    case "LocalFileError":
    case "DownloadFailed":
      return error.reason === "exists" ? ["Add --overwrite to replace it."] : []
    case "InvalidRequest":
      return error.reason === "not_a_member"
        ? ["`moorings member list` shows the members, and `moorings member add EMAIL` adds one."]
        : []
    case "StorageNotFound":
      return whereToLook.get(error.what) ?? []
    default:
      return []
  }
}

const messageOf = (failure: unknown): string =>
  String(Predicate.hasProperty(failure, "message") ? failure.message : failure)

/** A failure's message and next step, as lines. Commands use it for failures that do not end them, too. */
export const explain = (failure: unknown): ReadonlyArray<string> => {
  if (!Schema.is(Described)(failure)) return [messageOf(failure)]

  if (failure.setUp !== undefined) return failure.setUp
  if (failure._tag === "MultipleAccountsNoSelection" && Schema.is(Candidates)(failure.candidates)) {
    return [
      "Several accounts match, and none was chosen:",
      ...indent(
        table(failure.candidates.map(({ id, providerId, kind, email }) => [id, providerId, kind, email]))
      ),
      "Name one by its id: add --account ID, or give the id as ACCOUNT."
    ]
  }
  return [messageOf(failure), ...adviceFor(failure)]
}

/** The error's tag, message and fields. */
export const failureJson = (failure: unknown): Record<string, unknown> => ({
  ...(Schema.is(Described)(failure)
    ? Object.fromEntries(Object.entries(failure))
    : { _tag: "UnexpectedError" }),
  message: messageOf(failure)
})

export const reportFailure = (
  cause: Cause.Cause<unknown>,
  flags: { readonly json: boolean; readonly debug: boolean }
): void => {
  const expected = Cause.failureOption(cause)
  const failure = Option.getOrElse(expected, () => Cause.squash(cause))
  const [first, ...rest] = explain(failure)
  const unexpected = Option.isNone(expected)
    ? ["This was not expected. Run the command again with --debug for a stack trace."]
    : []

  writeLines(process.stderr, [
    `${coloured(process.stderr, "red", "error:")} ${printable(first ?? "")}`,
    ...[...rest, ...(flags.debug ? [Cause.pretty(cause)] : unexpected)].map(printable)
  ])
  if (flags.json) writeLines(process.stdout, [toJson({ error: failureJson(failure) })])
}
