import { ageTokens, refreshCount } from "#test/accounts"
import { describe, expect, it } from "@effect/vitest"
import { ProviderAccountId } from "@moorings/domain/Ids"
import { OAuthApi } from "@moorings/domain/OAuthApi"
import { AccountStore } from "@moorings/iam/AccountStore"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Cause, Effect, Layer, Logger, LogLevel, Option, Redacted, TestClock, Tracer } from "effect"
import { inspect } from "node:util"
import { databases, query } from "#test/databases"
import { scenarios } from "#test/scenarios"
import { simulate } from "#test/simulate"
import { holderOf, link, requestFor, tokenOf, user } from "./accounts.ts"

const providers = ["google", "microsoft"] as const

describe.each(databases)("on $name", (database) => {
  const test = scenarios(TestMoorings.layer({ database: database.layer }))

  test("R1: without an id, no account is None, one is that one, and several are refused", function* () {
    const oauth = yield* OAuthApi
    const ana = yield* user("ana@example.com")
    const request = { providerId: "google", userId: ana.id } as const
    yield* link(ana, "microsoft", "ana@outlook.example")
    yield* link(yield* user("bo@example.com"), "google", "bo@gmail.example")

    expect(yield* oauth.getAccessToken(request)).toEqual(Option.none())
    expect(yield* oauth.getProviderAccount(request)).toEqual(Option.none())

    const home = yield* link(ana, "google", "home@gmail.example")
    expect(Option.getOrThrow(yield* oauth.getAccessToken(request)).providerAccountId).toBe(home.id)
    expect(yield* oauth.getProviderAccount(request)).toEqual(Option.some(home))

    const work = yield* link(ana, "google", "work@gmail.example")
    const refusal = { _tag: "MultipleAccountsNoSelection", candidates: [{ id: home.id }, { id: work.id }] }
    expect(yield* Effect.flip(oauth.getAccessToken(request))).toMatchObject(refusal)
    expect(yield* Effect.flip(oauth.getProviderAccount(request))).toMatchObject(refusal)

    expect(yield* holderOf("google", yield* tokenOf(work))).toBe("work@gmail.example")
    expect(yield* holderOf("google", yield* tokenOf(home))).toBe("home@gmail.example")
  })

  test("R1: with an id, the id, the user and the provider must all match", function* () {
    const oauth = yield* OAuthApi
    const account = yield* link(yield* user("ana@example.com"), "google", "ana@gmail.example")
    const bo = yield* user("bo@example.com")

    for (const wrong of [
      { userId: bo.id },
      { providerId: "microsoft" as const },
      { accountId: ProviderAccountId.make(account.subject) },
      { accountId: ProviderAccountId.make(account.email) }
    ]) {
      expect(yield* oauth.getAccessToken({ ...requestFor(account), ...wrong })).toEqual(Option.none())
      expect(yield* oauth.getProviderAccount({ ...requestFor(account), ...wrong })).toEqual(Option.none())
    }
  })

  test("the tables themselves refuse a second identity row and a second membership", function* () {
    yield* link(yield* user("ana@example.com"), "google", "ana@gmail.example")

    for (const table of ["moorings_iam_account", "moorings_members"]) {
      const [row] = yield* query(`SELECT * FROM ${table}`)
      const columns = Object.keys(row)
        .filter((column) => column !== "id")
        .join(", ")
      const error = yield* Effect.flip(
        query(`INSERT INTO ${table} (id, ${columns}) SELECT 'copy', ${columns} FROM ${table}`)
      )

      expect(error.message).toMatch(/unique/i)
    }
  })

  for (const provider of providers) {
    test(`R4, G8, M8: ${provider} tokens refresh again and again, once for any number of callers`, function* () {
      const account = yield* link(yield* user("ana@example.com"), provider, "ana@mail.example")
      const seen = new Set([yield* tokenOf(account)])
      expect(yield* refreshCount).toBe(0)

      for (const round of [1, 2, 3]) {
        yield* ageTokens
        const tokens = yield* Effect.replicateEffect(tokenOf(account), 25, { concurrency: "unbounded" })
        for (const token of tokens) seen.add(token)

        expect(yield* refreshCount).toBe(round)
        expect(yield* holderOf(provider, tokens[0])).toBe("ana@mail.example")
      }
      expect(seen.size).toBe(4)
    })

    test(`G14, M7: a ${provider} email that changes keeps the account and updates its label`, function* () {
      const account = yield* link(yield* user("ana@example.com"), provider, "old@mail.example")
      yield* simulate((simulator) =>
        simulator.updateUser({ email: "old@mail.example", newEmail: "new@mail.example" })
      )
      yield* ageTokens

      expect(yield* holderOf(provider, yield* tokenOf(account))).toBe("new@mail.example")
      expect(yield* (yield* OAuthApi).getProviderAccount(requestFor(account))).toMatchObject({
        value: { id: account.id, email: "new@mail.example" }
      })
    })
  }

  test("a rejected token is refreshed only if nobody has replaced it yet", function* () {
    const account = yield* link(yield* user("ana@example.com"), "google", "ana@gmail.example")
    const first = yield* tokenOf(account)
    const second = yield* tokenOf(account, first)

    expect(second).not.toBe(first)
    expect(yield* tokenOf(account, first)).toBe(second)
    expect(yield* refreshCount).toBe(1)
  })

  test("R4: tokens from a refresh that began earlier never replace newer ones", function* () {
    const account = yield* link(yield* user("ana@example.com"), "microsoft", "ana@outlook.example")
    const [slow] = yield* (yield* AccountStore).find(requestFor(account))
    const newer = yield* tokenOf(account, yield* tokenOf(account))

    const older = Redacted.make("older")
    const tokens = {
      accessToken: older,
      refreshToken: older,
      expiresAt: Date.now() + 3e6,
      scopes: [],
      identity: undefined
    }

    expect(yield* slow.replaceTokens(tokens)).toBe(false)
    expect(yield* tokenOf(account)).toBe(newer)
  })

  test("R5: tokens are encrypted at rest, and do not open in another row", function* () {
    const ana = yield* user("ana@example.com")
    const [home, work] = [
      yield* link(ana, "google", "home@gmail.example"),
      yield* link(ana, "google", "work@gmail.example")
    ]
    const [stored] = yield* (yield* AccountStore).find(requestFor(home))
    const rows = JSON.stringify(yield* query("SELECT * FROM moorings_iam_account"))

    expect(rows).not.toContain(Redacted.value(yield* stored.accessToken))
    expect(rows).not.toContain(Redacted.value((yield* stored.refreshToken)!))

    yield* query(`
      UPDATE moorings_iam_account SET access_token = (SELECT access_token FROM moorings_iam_account WHERE id = '${home.id}')
      WHERE id = '${work.id}'`)
    expect(yield* Effect.flip(tokenOf(work))).toMatchObject({
      reason: "encryption",
      providerAccountId: work.id
    })
  })
})

const test = scenarios(TestMoorings.layer())

test("G21: during an outage a token in its last minute is still handed out", function* () {
  const account = yield* link(yield* user("ana@example.com"), "google", "ana@gmail.example")
  const token = yield* tokenOf(account)
  yield* simulate((simulator) => simulator.addFault({ path: "/token", status: 503 }))
  yield* query(`UPDATE moorings_iam_account SET expires_at = ${Date.now() + 55_000}`)

  expect(yield* tokenOf(account)).toBe(token)
  expect(yield* refreshCount).toBe(3)
})

test("G21: one failed token request is retried", function* () {
  const account = yield* link(yield* user("ana@example.com"), "google", "ana@gmail.example")
  yield* simulate((simulator) =>
    simulator.addFault({ path: "/token", status: 502, body: "<html>", times: 1 })
  )
  yield* ageTokens

  expect(yield* holderOf("google", yield* tokenOf(account))).toBe("ana@gmail.example")
})

it.effect("a test clock can bring on a refresh", () =>
  Effect.gen(function* () {
    const account = yield* link(yield* user("ana@example.com"), "microsoft", "ana@outlook.example")
    const first = yield* tokenOf(account)
    yield* TestClock.adjust("1 hour")

    expect(yield* tokenOf(account)).not.toBe(first)
  }).pipe(Effect.provide(TestMoorings.layer()))
)

it.live.each(providers)("R5: no %s secret reaches a log, a span or an error", (provider) =>
  Effect.gen(function* () {
    const seen: Array<unknown> = []
    const native = yield* Effect.tracer
    const tracer = Tracer.make({
      span: (...args) => {
        const span = native.span(...args)
        seen.push(span)
        return span
      },
      context: (evaluate, fiber) => native.context(evaluate, fiber)
    })
    const observed = Layer.mergeAll(
      Layer.setTracer(tracer),
      Logger.replace(
        Logger.defaultLogger,
        Logger.map(Logger.jsonLogger, (line) => seen.push(line))
      ),
      Logger.minimumLogLevel(LogLevel.All)
    )

    const secrets = yield* Effect.gen(function* () {
      const account = yield* link(yield* user("ana@example.com"), provider, "ana@mail.example")
      const [stored] = yield* (yield* AccountStore).find(requestFor(account))
      seen.push(yield* (yield* OAuthApi).getAccessToken(requestFor(account)))
      yield* ageTokens

      for (const fault of [
        { status: 400, body: { error: "invalid_grant" } },
        { connection: "cut" as const }
      ]) {
        yield* simulate((simulator) =>
          simulator.clearFaults().then(() => simulator.addFault({ path: "/token", ...fault }))
        )
        const cause = yield* Effect.flip(Effect.sandbox(tokenOf(account)))
        seen.push(cause, Cause.pretty(cause, { renderErrorCause: true }))
      }
      return [yield* stored.accessToken, (yield* stored.refreshToken)!].map((secret) =>
        Redacted.value(secret)
      )
    }).pipe(Effect.provide(Layer.provideMerge(TestMoorings.layer(), observed)))

    const everything = inspect(seen, { depth: 8, maxArrayLength: null, maxStringLength: null })
    expect(everything).toContain("invalid_grant")
    expect(everything).toContain("moorings_iam_account")
    for (const secret of [...secrets, "moorings-simulator-secret"]) expect(everything).not.toContain(secret)
  })
)
