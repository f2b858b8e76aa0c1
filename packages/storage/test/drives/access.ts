import { later } from "#test/clocks"
import { databases } from "#test/databases"
import { outcome } from "#test/effects"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { AuditLog } from "@moorings/domain/AuditLog"
import { Organizations } from "@moorings/iam/Organizations"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Redacted, Stream } from "effect"
import { describe, expect } from "vitest"
import { bytesOf, day, team } from "./setup.ts"

describe.each(databases)("R6 on $name", (database) => {
  const scenario = scenarios(TestMoorings.layer({ database: database.layer }))

  scenario("a member has exactly one personal drive: from joining, or else from first need", function* () {
    const { given, organizationId, sql, open } = yield* team()
    const ana = yield* Given.member(given, { email: "ana@example.com" })
    const personalDrives = sql<{ id: string; owner_member_id: string }>`
      SELECT id, owner_member_id FROM moorings_drives WHERE organization_id = ${organizationId} AND owner_member_id IS NOT NULL`

    const [one, two] = yield* personalDrives
    expect(yield* personalDrives).toHaveLength(2)
    expect(
      yield* outcome(
        sql`UPDATE moorings_drives SET owner_member_id = ${one!.owner_member_id} WHERE id = ${two!.id}`
      )
    ).toBe("SqlError")

    // As with a host that adds members without telling us.
    const { driveId } = yield* open(ana, "personal")
    yield* sql`DELETE FROM moorings_vfs_nodes WHERE drive_id = ${driveId}`
    yield* sql`DELETE FROM moorings_drives WHERE id = ${driveId}`

    const scopes = yield* Effect.replicateEffect(open(ana, "personal"), 5, { concurrency: 5 })
    expect(new Set(scopes.map((scope) => scope.driveId)).size).toBe(1)
    expect(yield* personalDrives).toHaveLength(2)
  })

  scenario("a personal drive is private from owners and the host, in the audit log too", function* () {
    const { given, organizationId, access, shares, asOwner, open, put } = yield* team()
    const hers = yield* open(yield* Given.member(given, { email: "ana@example.com" }), "personal")
    yield* put("/diary", "x", {}, hers)
    const { share } = yield* shares.create(hers, { targets: ["/diary"], audience: "public", access: "read" })

    const opening = access.drive({ organizationId, drive: hers.driveId })
    expect([yield* outcome(asOwner(opening)), yield* outcome(Actor.asHost(opening))]).toEqual([
      "StorageNotFound",
      "StorageNotFound"
    ])
    expect((yield* asOwner(shares.list({ organizationId }))).items).toEqual([])

    const log = yield* asOwner((yield* AuditLog).list({ organizationId }))
    expect(log[0]).toMatchObject({ action: "share.created", subject: share.id, actorKind: "user" })
    expect(JSON.stringify(log)).not.toContain("diary")
  })

  scenario("a share shows its items side by side, and nothing about the rest", function* () {
    const { files, shares, access, scope, sql, put, get, paths } = yield* team(20)
    const secret = yield* put("/hidden/secret", "s")
    yield* put("/hidden/report", "r")
    yield* put("/photos/cat", "c")

    const { share, token } = yield* shares.create(scope, {
      targets: ["/hidden/report", "/photos"],
      audience: "public",
      access: "write"
    })
    const link = yield* access.link(token!)
    expect(link).toMatchObject({ driveId: scope.driveId, actorKind: "share_link", actorId: share.id })
    expect(yield* paths(link)).toEqual(["/photos/", "/photos/cat", "/report"])
    expect(JSON.stringify(yield* sql`SELECT * FROM moorings_node_shares`)).not.toContain(
      Redacted.value(token!).slice(5)
    )

    const whileThere = yield* Effect.flip(files.stat(link, { id: secret.id }))
    yield* files.trash(scope, "/hidden/secret")
    yield* files.purge(scope, "all")
    expect(Object.entries(yield* Effect.flip(files.stat(link, { id: secret.id })))).toEqual(
      Object.entries(whileThere)
    )

    expect(yield* outcome(put("/hidden/x", "x", {}, link))).toBe("AccessDenied")
    expect(yield* outcome(files.move(link, "/report", "/photos/report"))).toBe("AccessDenied")
    expect(yield* Effect.flip(put("/photos/big", "x".repeat(19), {}, link))).toMatchObject({
      _tag: "QuotaExceeded",
      quota: null,
      used: null
    })
    expect(yield* put("/report", "edited", {}, link)).toMatchObject({ changedBy: null })
    expect([yield* get("/hidden/report"), (yield* files.stat(scope, "/hidden/report")).changedBy]).toEqual([
      "edited",
      { kind: "share_link", id: share.id }
    ])

    const cat = yield* files.move(scope, "/photos/cat", "/cat")
    expect(yield* outcome(files.read(link, { id: cat.id }))).toBe("StorageNotFound")
    expect(yield* outcome(files.list({ ...link, allowedNodes: null }, "/"))).toBe("StorageNotFound")
  })

  scenario(
    "a scope that is in use stops when its share expires, and a revocation stops even a transfer",
    function* () {
      const { files, shares, access, organizationId, asOwner, scope, put, get, paths } = yield* team()
      yield* put("/dir/big", "x".repeat(5 * 1024 * 1024))
      const request = {
        targets: ["/dir"],
        audience: "public",
        access: "write",
        expiresAt: new Date(Date.now() + day)
      } as const
      const linked = Effect.gen(function* () {
        const { share, token } = yield* shares.create(scope, request)
        return {
          link: yield* access.link(token!),
          revoke: asOwner(shares.revoke({ organizationId, shareId: share.id }))
        }
      })

      const reader = yield* linked
      expect(yield* outcome(get("/big", reader.link).pipe(later("2 days")))).toBe("StorageNotFound")
      const { bytes } = yield* files.read(reader.link, "/big")
      expect(yield* outcome(Stream.runForEach(bytes, () => reader.revoke))).toBe("StorageNotFound")

      const writer = yield* linked
      const upload = Stream.tap(bytesOf("late"), () => writer.revoke)
      expect(yield* outcome(files.write(writer.link, "/late", upload))).toBe("StorageNotFound")
      expect(yield* paths()).toEqual(["/dir/", "/dir/big"])
    }
  )

  scenario("a grant widens or narrows a role, for scopes that are in use too", function* () {
    const { given, request, drives, asOwner, open, put } = yield* team()
    const seen = []

    for (const role of ["viewer", "member"] as const) {
      const email = `${role}@example.com`
      const scope = yield* open(yield* Given.member(given, { email, role }))

      for (const access of ["write", "read", "none", null] as const) {
        yield* asOwner(drives.setGrant({ ...request, member: email, access }))
        seen.push(yield* outcome(put("/a", "", {}, scope)))
      }
    }
    const granted = ["ok", "AccessDenied", "StorageNotFound"]
    expect(seen).toEqual([...granted, "AccessDenied", ...granted, "ok"])
  })

  scenario("a suspended creator's links pause, and a removed one's never come back", function* () {
    const { given, organizationId, shares, access, asOwner, open, put } = yield* team()
    const organizations = yield* Organizations
    const person = { organizationId, email: "ana@example.com" }
    yield* put("/a", "a")
    const { token } = yield* shares.create(yield* open(yield* Given.member(given, person)), {
      targets: ["/a"],
      audience: "public",
      access: "read"
    })

    const seen = []
    for (const change of [
      organizations.suspend,
      organizations.addMember,
      organizations.removeMember,
      organizations.addMember
    ]) {
      yield* asOwner(change(person))
      seen.push(yield* outcome(access.link(token!)))
    }
    expect(seen).toEqual(["StorageNotFound", "ok", "StorageNotFound", "StorageNotFound"])
  })

  scenario("drives, grants, shares and the policy are audited, and bad requests are refused", function* () {
    const { given, organizationId, request, drives, shares, asOwner, scope, put } = yield* team()
    yield* Given.member(given, { email: "ana@example.com" })
    yield* put("/a/x", "")
    yield* put("/b/x", "")
    const valid = { targets: ["/a"], audience: ["ana@example.com"], access: "read" } as const

    const refused: Array<Effect.Effect<unknown, { _tag: string }, Actor>> = [
      ...["team", "Personal", "a:b", " "].map((name) => drives.create({ organizationId, name })),
      drives.setQuota({ ...request, quota: -1 }),
      drives.setGrant({ ...request, member: "nobody@example.com", access: "read" }),
      drives.setGrant({ ...request, member: given.owner.email, access: "none" }),
      drives.setGrant({ organizationId, drive: "personal", member: "ana@example.com", access: "read" }),
      ...[
        { targets: [] },
        { targets: ["/a/x", "/b/x"] },
        { targets: ["/", "/a"] },
        { audience: [] },
        { expiresAt: new Date(0) }
      ].map((bad) => shares.create(scope, { ...valid, ...bad }))
    ]
    expect(yield* asOwner(Effect.forEach(refused, outcome))).toEqual(refused.map(() => "InvalidRequest"))

    yield* asOwner(drives.setQuota({ ...request, quota: 5 }))
    yield* asOwner(drives.setGrant({ ...request, member: "ana@example.com", access: "read" }))
    yield* asOwner(drives.setGrant({ ...request, member: "ana@example.com", access: null }))
    yield* asOwner(shares.revoke({ organizationId, shareId: (yield* shares.create(scope, valid)).share.id }))
    yield* asOwner(drives.setPolicy({ organizationId, personalQuota: 7 }))
    expect((yield* asOwner(drives.list(organizationId))).map(({ name, quota }) => [name, quota])).toEqual([
      ["personal", 7],
      ["Team", 5]
    ])

    const log = yield* asOwner((yield* AuditLog).list({ organizationId }))
    expect(
      log
        .map(({ action }) => action)
        .filter((action) => !action.startsWith("member."))
        .toReversed()
    ).toEqual([
      "storage.created",
      "storage.quota_changed",
      "grant.set",
      "grant.removed",
      "share.created",
      "share.revoked",
      "storage.policy_changed"
    ])
    expect(new Set(log.map(({ actorId }) => actorId))).toEqual(new Set([given.owner.id]))
  })
})
