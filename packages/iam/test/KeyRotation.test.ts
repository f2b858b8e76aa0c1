import { describe, expect, it } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import * as EncryptionKeys from "@moorings/iam/EncryptionKeys"
import * as KeyRotation from "@moorings/iam/KeyRotation"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect, Either, Layer, Redacted } from "effect"
import * as fs from "node:fs"
import { databaseAt, databases, query } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { holderOf, tokenOf } from "./accounts.ts"

const key = (id: string, fill: number) => `${id}:${Buffer.alloc(32, fill).toString("base64")}`
const plans = ["ana", "bo", "cy"].map((name) => ({
  provider: "microsoft" as const,
  email: `${name}@outlook.example`
}))

describe.each(databases)("on $name", (database) => {
  const systems = Effect.map(
    Effect.promise(database.create),
    (location) => (settings: Record<string, string>) =>
      TestMoorings.layer({ database: databaseAt(location), settings })
  )

  it.live("after a rotation the old key is not needed, and a wrong or missing key revokes nothing", () =>
    Effect.gen(function* () {
      const system = yield* systems
      const withKeys = (...keys: Array<string>) =>
        Effect.provide(system({ MOORINGS_ENCRYPTION_KEYS: keys.join(",") }))
      const { organization, accounts } = yield* withKeys(key("old", 1))(Given.organizationWith(plans))
      const token = yield* withKeys(key("old", 1))(tokenOf(accounts[0].account))

      for (const [keys, cause] of [
        [key("new", 2), 'the key "old" is missing'],
        [key("old", 9), 'the key "old" is wrong']
      ]) {
        const checks = yield* Effect.flatMap(Connections, (connections) =>
          connections.check(organization.id)
        ).pipe(Actor.asHost, withKeys(keys))

        expect(checks.map((check) => check.connection.status)).toEqual(["active", "active", "active"])
        expect(checks[0].problem?.message).toContain(cause)
        expect((yield* withKeys(keys)(KeyRotation.rotate)).unreadable).toHaveLength(3)
      }

      expect(yield* withKeys(key("new", 2), key("old", 1))(KeyRotation.rotate)).toEqual({
        keyId: "new",
        accounts: 3,
        unreadable: []
      })
      expect(yield* withKeys(key("new", 2))(tokenOf(accounts[0].account))).toBe(token)
    })
  )

  it.scopedLive("a key file rotates while another runtime keeps refreshing", () =>
    Effect.gen(function* () {
      const system = yield* systems
      const settings = { MOORINGS_HOME: temporaryFolder(), MOORINGS_ENCRYPTION_KEYS: "" }
      const [jobs, operator] = [yield* Layer.build(system(settings)), yield* Layer.build(system(settings))]
      const { accounts } = yield* Effect.provide(Given.organizationWith(plans), jobs)

      const refreshing = accounts.map(({ account }) =>
        Effect.provide(
          Effect.replicateEffect(
            Effect.flatMap(tokenOf(account), (token) => tokenOf(account, token)),
            5
          ),
          jobs
        )
      )
      const rotating = Effect.provide(
        Effect.replicateEffect(Effect.delay(KeyRotation.rotate, 20), 5),
        operator
      )
      const [reports] = yield* Effect.all([rotating, Effect.all(refreshing, { concurrency: 3 })], {
        concurrency: 2
      })
      const last = yield* Effect.provide(KeyRotation.rotate, operator)

      expect(new Set(reports.map((report) => report.keyId)).size).toBe(5)
      expect(fs.statSync(`${settings.MOORINGS_HOME}/encryption.key`).mode & 0o777).toBe(0o600)
      yield* Effect.gen(function* () {
        for (const row of yield* query("SELECT * FROM moorings_iam_account"))
          expect(row.refresh_token).toContain(`:${last.keyId}:`)
        for (const { account } of accounts) {
          expect(yield* holderOf("microsoft", yield* tokenOf(account, yield* tokenOf(account)))).toBe(
            account.email
          )
        }
      }).pipe(Effect.provide(jobs))
    })
  )
})

it.each([
  ["c2VjcmV0c2VjcmV0", "malformed entry at position 1"],
  ["a:c2VjcmV0c2VjcmV0", 'key "a" of 12 bytes'],
  [`${key("a", 1)},${key("a", 2)}`, 'two keys with the id "a"'],
  [" , ", "holds no key"]
])("the keys %j are refused with the cause, and are not repeated", (text, cause) => {
  const { message } = Either.getOrThrow(Either.flip(EncryptionKeys.parse(Redacted.make(text), "KEYS")))

  expect(message).toContain(cause)
  expect(message).not.toMatch(/c2VjcmV0|AQEBAQEB|AgICAgIC/)
})
