/** Links and pulls against `emulate`, a Google stand-in that somebody else wrote. */
import { wait } from "#test/effects"
import { gmailUser } from "#test/gmail"
import { listen } from "#test/loopback"
import { it } from "@effect/vitest"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { Linking } from "@moorings/iam/Linking"
import { Mailboxes } from "@moorings/runtime/Mailboxes"
import { Documents } from "@moorings/storage/Documents"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { createEmulator } from "emulate"
import { createServer } from "node:http"
import { text } from "node:stream/consumers"
import { expect, onTestFinished } from "vitest"

const emails = ["ana@example.com", "bo@example.com"]

/** It has no profile and no batch route. These are made of its own answers, and all else is passed on. */
const startProxy = async (target: string) => {
  const server = createServer(async (request, response) => {
    const get = (path: string) =>
      fetch(target + path, { headers: { authorization: request.headers.authorization! } })
    const path = request.url!

    if (path === "/batch/gmail/v1") {
      const parts = [...(await text(request)).matchAll(/Content-ID: <(.+)>\r\n\r\nGET (\S+)/g)].map(
        async ([, id, inner]) => {
          const reply = await get(inner!)
          return `--R\r\nContent-Type: application/http\r\nContent-ID: <response-${id}>\r\n\r\nHTTP/1.1 ${reply.status} ${reply.statusText}\r\n\r\n${await reply.text()}\r\n`
        }
      )
      response.writeHead(200, { "content-type": "multipart/mixed; boundary=R" })
      return response.end(`${(await Promise.all(parts)).join("")}--R--\r\n`)
    }

    // A page of history ends with the mailbox's present position, which is all that we read of a profile.
    const reply = await get(path.replace(/\/profile$/, "/history?startHistoryId=1&maxResults=1"))
    return response.writeHead(reply.status, { "content-type": "application/json" }).end(await reply.text())
  })

  return listen(server)
}

const link = (email: string) =>
  Effect.gen(function* () {
    const linking = yield* Linking
    const { authorizeUrl } = yield* linking.begin({
      providerId: "google",
      features: ["mail"],
      redirectUri: "http://127.0.0.1:1"
    })

    // Its account picker is a form that posts the request's parameters back, with the chosen email.
    const { origin, pathname, searchParams } = new URL(authorizeUrl)
    expect(yield* wait(async () => (await fetch(authorizeUrl)).text())).toContain(email)
    searchParams.set("email", email)
    const picked = yield* wait(() =>
      fetch(`${origin}${pathname}/callback`, { method: "POST", body: searchParams, redirect: "manual" })
    )

    return (yield* linking.complete(new URL(picked.headers.get("location")!).searchParams)).account
  })

it.live("two accounts link, backfill and follow history against emulate", () =>
  Effect.gen(function* () {
    const emulator = yield* wait(() =>
      createEmulator({
        service: "google",
        port: 0,
        hostname: "127.0.0.1",
        seed: {
          tokens: Object.fromEntries(emails.map((login) => [`token-${login}`, { login }])),
          google: { users: emails.map((email) => ({ email })) }
        }
      })
    )
    onTestFinished(() => emulator.close())

    const target = emulator.url.replace("localhost", "127.0.0.1")
    const [ana, bo] = emails.map((email) => gmailUser(target, `token-${email}`))
    const settings = {
      MOORINGS_SIM_URL: "",
      MOORINGS_GOOGLE_ISSUER: emulator.url,
      MOORINGS_GOOGLE_API_URL: yield* wait(() => startProxy(target)),
      MOORINGS_GOOGLE_CLIENT_ID: "client",
      MOORINGS_GOOGLE_CLIENT_SECRET: "secret"
    }

    const [starred, deleted] = [
      yield* wait(() => ana!.receive("to be starred")),
      yield* wait(() => ana!.receive("to be deleted"))
    ]
    yield* wait(() => bo!.receive("for bo"))

    yield* Effect.gen(function* () {
      const { organization, owner } = yield* Given.organization()
      const organizationId = organization.id

      const pulled = Effect.gen(function* () {
        const reports = yield* (yield* Mailboxes).pull({ organizationId })
        expect(reports.map(({ error }) => error)).toEqual([undefined, undefined])

        return yield* Effect.forEach(emails, (account) =>
          Effect.flatMap(Documents, (documents) => documents.list({ organizationId, account })).pipe(
            Effect.map((page) =>
              page.items.map(({ subject, labels }) => `${subject}: ${labels.join()}`).sort()
            )
          )
        )
      })

      yield* Effect.gen(function* () {
        for (const email of emails)
          yield* (yield* Connections).add({ organizationId, providerAccountId: (yield* link(email)).id })
        expect(yield* pulled).toEqual([["to be deleted: INBOX", "to be starred: INBOX"], ["for bo: INBOX"]])

        yield* wait(() =>
          Promise.all([ana!.relabel(starred, ["STARRED"]), ana!.remove(deleted), ana!.receive("new")])
        )
        expect(yield* pulled).toEqual([["new: INBOX", "to be starred: INBOX,STARRED"], ["for bo: INBOX"]])
      }).pipe(Actor.asUser(owner.id))
    }).pipe(Effect.provide(TestMoorings.layer({ settings })))
  })
)
