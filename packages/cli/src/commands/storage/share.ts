/** What the `share` commands do. */
import { allPages } from "@moorings/storage/restricted/allPages"
import { type Share, Shares } from "@moorings/storage/Shares"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as Stream from "effect/Stream"
import type { Handled } from "../../frame/Command.ts"
import * as Output from "../../frame/Output.ts"
import { Session } from "../../frame/Session.ts"
import { dateTime, oneLine, table } from "../../frame/Text.ts"
import { UsageError } from "../../frame/UsageError.ts"
import { parseExpiry } from "./amounts.ts"
import { open } from "./places.ts"

const audienceOf = ({ audience }: Share): string =>
  audience === "public"
    ? "anybody with the link"
    : audience.map(({ email, memberId }) => email ?? memberId).join(", ") || "nobody"

export const create = (input: {
  readonly addresses: NonEmptyReadonlyArray<string>
  readonly members: ReadonlyArray<string>
  readonly write: boolean
  readonly expires: string | undefined
}): Handled =>
  Effect.gen(function* () {
    const expiresAt = input.expires === undefined ? undefined : yield* parseExpiry(input.expires)
    const places = yield* Effect.forEach(input.addresses, open)
    const [{ scope }] = places
    if (
      places.some((place) => place.scope.driveId !== scope.driveId || place.scope.shareId !== scope.shareId)
    ) {
      return yield* new UsageError({ message: "All that a share covers must lie in one storage drive." })
    }

    const { share, token } = yield* (yield* Shares).create(scope, {
      targets: places.map(({ path }) => path),
      audience: input.members.length > 0 ? input.members : "public",
      access: input.write ? "write" : "read",
      expiresAt
    })

    const until = share.expiresAt === null ? "" : ` until ${dateTime(share.expiresAt)}`
    const secret = token && Redacted.value(token)
    yield* Output.note(
      oneLine(`Shared "${share.label}" for ${audienceOf(share)} to ${share.access}${until}.`),
      secret === null
        ? "They open it with `moorings files ls ID:/`, where ID is:"
        : `It opens at /links/TOKEN on \`moorings serve\`, until \`moorings share revoke ${share.id}\`. Copy its token now: it cannot be shown again.`
    )
    return yield* Output.result({ ...share, token: secret }, [secret ?? share.id])
  })

export const list = ({ all }: { readonly all: boolean }): Handled =>
  Effect.gen(function* () {
    const shares = yield* Shares
    const organizationId = yield* Session.organizationId
    const everything = allPages((after) => shares.list({ organizationId, after }))
    const found = [
      ...(yield* Stream.runCollect(Stream.filter(everything, ({ status }) => all || status === "active")))
    ]

    const rows = found.map((share) => [
      share.id,
      share.label,
      share.createdBy.email ?? share.createdBy.memberId,
      audienceOf(share),
      share.access,
      share.status === "active" && share.expiresAt !== null
        ? `until ${dateTime(share.expiresAt)}`
        : share.status
    ])
    yield* Output.result(
      found,
      rows.length > 0
        ? table([["ID", "WHAT", "BY", "FOR", "ACCESS", "STATUS"], ...rows])
        : ["There are no shares. Run `moorings share create NAME:/path`."]
    )

    const hasLinks = found.some(({ audience, status }) => audience === "public" && status === "active")
    if (hasLinks && !(yield* (yield* StorageDrives).policy(organizationId)).publicLinks) {
      yield* Output.note("The links do not work while the organization's policy forbids public links.")
    }
  })

export const revoke = ({ shareId }: { readonly shareId: string }): Handled =>
  Effect.gen(function* () {
    if (shareId.startsWith("link_"))
      return yield* new UsageError({
        message: "That is a link's token. Give the share's id, which `moorings share list` shows."
      })

    const share = yield* (yield* Shares).revoke({ organizationId: yield* Session.organizationId, shareId })
    return yield* Output.result(share, [oneLine(`Revoked the share of "${share.label}".`)])
  })
