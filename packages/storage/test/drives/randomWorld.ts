/** Two organizations, built twice: in the product and in the model. */
import { seeded } from "#test/random"
import { Actor, type Principal } from "@moorings/domain/Actor"
import { ApiKeyId, OrganizationId, UserId } from "@moorings/domain/Ids"
import type { Scope } from "@moorings/domain/Scope"
import { Users } from "@moorings/iam/Users"
import { Files } from "@moorings/storage/Files"
import { Shares } from "@moorings/storage/Shares"
import { StorageAccess } from "@moorings/storage/StorageAccess"
import { StorageDrives } from "@moorings/storage/StorageDrives"
import * as Given from "@moorings/testing/Given"
import { Effect, Either, type Redacted } from "effect"
import { expect } from "vitest"
import type * as Model from "./model.ts"

const verdicts: Record<string, Model.Verdict> = {
  StorageNotFound: "hidden",
  AccessDenied: "denied",
  InvalidRequest: "refused",
  QuotaExceeded: "refused"
}

/** Each user's role in the first organization and in the second. */
const roles: Record<string, Array<Model.Role | undefined>> = {
  "ana@example.com": ["owner", "viewer"],
  "bob@example.com": ["admin", "member"],
  "cat@example.com": ["member", "owner"],
  "dan@example.com": ["viewer", undefined],
  "eve@example.com": ["member", "member"],
  "stranger@example.com": []
}

export const randomWorld = (seed: number) =>
  Effect.gen(function* () {
    const services = yield* Effect.all({
      files: Files,
      shares: Shares,
      access: StorageAccess,
      drives: StorageDrives
    })
    const users = Object.keys(roles)
    const userIds = new Map<string, UserId>()
    for (const email of users) userIds.set(email, (yield* (yield* Users).ensure({ email })).id)

    const principalOf = (who: Model.Who): Principal =>
      "user" in who
        ? { kind: "user", userId: userIds.get(who.user)! }
        : "key" in who
          ? {
              kind: "api_key",
              apiKeyId: ApiKeyId.make("key"),
              organizationId: OrganizationId.make(who.of.id),
              role: who.key
            }
          : { kind: "host" }
    const as = (who: Model.Who) => Effect.provideService(Actor, principalOf(who))

    const organizations: Array<Model.Organization> = []
    const allDrives: Array<Model.Drive> = []
    const tickets: Array<Model.Ticket & { scope: Scope }> = []

    for (const [index, owner] of ["ana@example.com", "cat@example.com"].entries()) {
      const given = yield* Given.organization({ name: `org${index}`, owner })
      const organizationId = given.organization.id
      const organization: Model.Organization = { id: organizationId, publicLinks: true, members: new Map() }
      organizations.push(organization)

      const adopt = (user: string, name: string, fields: { quota: number; owner?: string }) =>
        Effect.map(as({ user })(services.access.drive({ organizationId, drive: name })), (scope) => {
          const drive: Model.Drive = {
            id: scope.driveId,
            organization,
            grants: new Map(),
            nodes: [],
            ...fields
          }
          drive.nodes.push({ id: scope.rootNodeId, drive, name: "" })
          allDrives.push(drive)
          tickets.push({ drive, who: { user }, scope })
        })

      for (const email of users) {
        const role = roles[email]![index]
        if (role !== undefined && email !== owner) yield* Given.member(given, { email, role })
        if (role !== undefined) organization.members.set(email, { role, status: "active" })
      }
      yield* as({ user: owner })(services.drives.create({ organizationId, name: "Team", quota: 150 }))
      yield* adopt(owner, "Team", { quota: 150 })
      for (const who of [{ host: true }, { key: "member", of: organization }] as const) {
        const scope = yield* as(who)(services.access.drive({ organizationId, drive: "Team" }))
        tickets.push({ drive: allDrives.at(-1)!, who, scope })
      }
      yield* adopt("eve@example.com", "personal", { quota: Infinity, owner: "eve@example.com" })
    }

    const { chance, pick } = seeded(seed)
    const seen = new Set<string>()

    return {
      ...services,
      users,
      userIds,
      allDrives,
      tickets,
      allShares: new Array<Model.Share & { token: Redacted.Redacted | null }>(),
      clock: { now: Date.now(), step: 0 },
      seen,
      as,
      pick,
      chance,

      anybody: (): Model.Who =>
        chance(0.75)
          ? { user: pick(users) }
          : chance(0.25)
            ? { host: true }
            : { key: pick(["admin", "member", "viewer"]), of: pick(organizations) },

      /** Compares the product's answer with the model's, and gives the result if it was allowed. */
      compare: <A, E extends { _tag: string }, R>(
        label: string,
        expected: Model.Verdict,
        attempt: Effect.Effect<A, E, R>
      ) =>
        Effect.map(Effect.either(attempt), (result) => {
          expect(Either.isRight(result) ? "ok" : (verdicts[result.left._tag] ?? result.left), label).toBe(
            expected
          )
          seen.add(`${label} ${expected}`)
          return Either.getOrUndefined(result)
        })
    }
  })

export type World = Effect.Effect.Success<ReturnType<typeof randomWorld>>
