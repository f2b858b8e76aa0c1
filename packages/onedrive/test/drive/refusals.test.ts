import { statuses } from "#test/accounts"
import { skippingClock } from "#test/clocks"
import { promised } from "#test/effects"
import { microsoftUser } from "#test/graph"
import { patienceMillis } from "@moorings/microsoft/restricted/Stall"
import { Effect, Redacted } from "effect"
import { describe, expect } from "vitest"
import { account, content, RemoteProbe, scenario, uploadOf } from "./setup.ts"

const hurried = () => skippingClock((millis) => millis === patienceMillis)

const hurry = <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.withClock(effect, hurried().clock)

const failureOf = <A, E, R>(effect: Effect.Effect<A, E, R>) => hurry(Effect.flip(effect))

const outage = { _tag: "RemoteError", kind: "unavailable" }

const large = content("large", 11 * 1024 * 1024)

/** Ana, with a shortcut to Jane's folder. */
const withShare = (kind: "personal" | "business" = "personal") =>
  Effect.gen(function* () {
    const ana = yield* account({ kind })
    const jane = yield* promised(microsoftUser(ana.simulator, "jane@example.com", { kind }))
    yield* promised(jane.put("Photos/2026/cat.jpg", "meow"))
    yield* promised(jane.share("Photos", ana.email))
    const folder = yield* promised(jane.item("Photos"))
    yield* promised(ana.graph.shortcut("", "From Jane", folder))

    const target = { driveId: jane.driveId, id: folder.id }
    const requests = (pattern: RegExp) =>
      Effect.map(promised(ana.simulator.requests()), (all) =>
        all.filter(({ method, path }) => pattern.test(`${method} ${path}`))
      )
    const inside = new RemoteProbe(ana.remote, { root: target, scopeId: target.id })
    return { ...ana, jane, target, inside, requests }
  })

describe("M72", () => {
  scenario("a service that is read-only or throttling is an outage, and costs no cursor", function* () {
    const { remote, simulator, inside, target, requests } = yield* withShare()
    yield* inside.observe()

    for (const M72 of ["nested", "outermost", "activityLimitReached"] as const) {
      yield* promised(simulator.setSwitches({ M72, M62: M72 === "nested" }))
      expect(yield* failureOf(inside.observe()), M72).toMatchObject(outage)
      expect(yield* failureOf(remote.stat(target)), M72).toMatchObject(outage)
      expect(yield* failureOf(remote.createFolder(target, "new")), M72).toMatchObject(outage)
    }
    expect(yield* requests(/^GET .*children/)).toEqual([])

    yield* promised(simulator.setSwitches({ reset: true }))
    expect(yield* inside.observe()).toEqual(["Done"])
  })

  scenario("only a code that means it proves that an item is gone or closed", function* () {
    const { remote, simulator, target } = yield* withShare()

    for (const [status, body, kind] of [
      [403, { error: { code: "accessDenied" } }, "forbidden"],
      [403, "<html>Blocked by your proxy</html>", "unavailable"],
      [404, "<html>No such site</html>", "unavailable"],
      [404, { error: { code: "UnknownError" } }, "unavailable"],
      [403, { error: { code: "somethingNew" } }, "refused"],
      [404, { error: { code: "somethingNew" } }, "refused"],
      [403, { error: { code: "accessDenied", innerError: { code: "somethingNew" } } }, "refused"],
      [
        403,
        {
          error: {
            code: "accessDenied",
            innerError: {},
            innererror: { innerError: { code: "serviceReadOnly" } }
          }
        },
        "unavailable"
      ]
    ] as const) {
      yield* promised(simulator.addFault({ path: "/items/", status, body }))
      expect(yield* failureOf(remote.stat(target)), JSON.stringify(body)).toMatchObject({ kind })
      yield* promised(simulator.clearFaults())
    }
  })

  scenario("a folder is not emptied because deleting it met a read-only service", function* () {
    const { remote, simulator, jane, target } = yield* withShare()
    const { id } = yield* promised(jane.item("Photos/2026"))
    const body = { error: { code: "serviceReadOnly" } }
    yield* promised(simulator.addFault({ method: "DELETE", path: `${id}$`, status: 403, body }))

    expect(yield* failureOf(remote.remove({ ...target, id }, undefined))).toMatchObject(outage)
    expect(yield* promised(jane.paths())).toEqual(["Photos/2026/cat.jpg"])
  })

  scenario("a change is not passed over because its item could not be read just then", function* () {
    const { probe, simulator, graph } = yield* account()
    yield* probe.observe()
    yield* promised(graph.put("a.txt", "a"))
    yield* promised(simulator.setSwitches({ M23: "nameless" }))
    const body = { error: { code: "serviceReadOnly" } }
    yield* promised(simulator.addFault({ path: "/items/", status: 403, body }))
    expect(yield* failureOf(probe.observe())).toMatchObject(outage)

    yield* promised(simulator.clearFaults())
    yield* probe.expectPaths(["a.txt"])
  })
})

describe("M73", () => {
  scenario("401s on one shared folder fail it alone, and cost one refresh", function* () {
    const { probe, inside, simulator, selection, requests } = yield* withShare()
    yield* promised(simulator.setSwitches({ M73: "shares" }))

    expect(yield* failureOf(inside.observe())).toMatchObject(outage)
    yield* hurry(probe.expectPaths(["From Jane"]))
    expect(yield* requests(/\/token\b/)).toHaveLength(1)
    expect(yield* statuses(selection.organizationId)).toEqual(["active"])
  })

  scenario("401s at random are outlasted", function* () {
    const { probe, simulator, root } = yield* account()
    yield* promised(simulator.setSwitches({ M73: "intermittent" }))

    yield* hurry(probe.create(root, "a.txt", content("a", 5)))
    yield* hurry(probe.expectPaths(["a.txt"]))
  })

  scenario("a claims challenge that a refresh does not meet asks for a relink", function* () {
    const { probe, simulator, selection } = yield* account()
    yield* promised(simulator.setSwitches({ M73: "always" }))
    expect(yield* failureOf(probe.observe())).toMatchObject(outage)

    yield* promised(simulator.setSwitches({ M73: "claims" }))
    expect(yield* failureOf(probe.observe())).toMatchObject({ _tag: "MicrosoftAuthenticationError" })
    expect(yield* statuses(selection.organizationId)).toEqual(["needs_relink"])
  })

  scenario("a grant that ends during such an outage is still found out", function* () {
    const { probe, simulator, email } = yield* account()
    const { clock, skip } = hurried()
    const failure = Effect.withClock(Effect.flip(probe.observe()), clock)
    yield* promised(simulator.setSwitches({ M73: "always" }))
    expect(yield* failure).toMatchObject(outage)

    yield* promised(simulator.revoke({ email }))
    skip(120_000)
    expect(yield* failure).toMatchObject({ _tag: "MicrosoftAuthenticationError" })
  })
})

scenario("M79: a 509 pauses the account as a 429 does, on a fragment too", function* () {
  const { probe, remote, simulator, root } = yield* account({ files: 1 })
  const { clock, skipped } = hurried()
  const throttling = { status: 509, headers: { "retry-after": 20 }, times: 1 }

  yield* promised(simulator.addFault({ path: "children", ...throttling }))
  expect(yield* Effect.withClock(remote.children(root), clock)).toHaveLength(1)
  expect(skipped()).toBeGreaterThan(15_000)

  yield* promised(simulator.addFault({ method: "PUT", path: "upload-session", ...throttling }))
  expect((yield* Effect.withClock(probe.create(root, "large.bin", large), clock)).size).toBe(large.length)
})

describe("an upload session", () => {
  /** An upload into the share that an outage has stopped, with the secret that would resume it. */
  const interrupted = Effect.gen(function* () {
    const given = yield* withShare()
    const sessions: Array<Redacted.Redacted> = []
    const upload = {
      ...uploadOf({ _tag: "Create", parent: given.target, name: "large.bin" }, large),
      onSession: (session: Redacted.Redacted) => Effect.sync(() => void sessions.push(session))
    }

    yield* promised(given.simulator.addFault({ path: "upload-session", status: 500 }))
    yield* failureOf(given.remote.upload(upload))
    yield* promised(given.simulator.clearFaults())
    return { ...given, sessions, upload: { ...upload, session: sessions[0]! } }
  })

  scenario("M71: whose URL has expired is begun again", function* () {
    const { remote, simulator, email, upload, sessions } = yield* interrupted
    yield* promised(simulator.setSwitches({ M71: true }))
    yield* promised(simulator.expire({ email, what: "uploadSessions" }))

    expect((yield* hurry(remote.upload(upload))).size).toBe(large.length)
    expect(sessions).toHaveLength(2)
  })

  scenario("M71: that refuses its fragments does not pass for a read-only share", function* () {
    const { inside, simulator, target, requests } = yield* withShare()
    const file = yield* inside.create(target, "a.txt", content("a", 5))
    yield* promised(simulator.addFault({ method: "PUT", path: "upload-session", status: 403 }))
    const upload = uploadOf(
      { _tag: "Replace", item: inside.ref(file), ifVersion: file.version },
      content("b", 5)
    )

    expect(yield* failureOf(inside.remote.upload(upload))).toMatchObject(outage)
    expect(yield* requests(/createUploadSession/)).toHaveLength(2)
  })

  scenario("M71: that keeps failing is kept for an hour, and then replaced", function* () {
    const { remote, simulator, upload, sessions } = yield* interrupted
    const path = /upload-session\/[\w-]+/.exec(Redacted.value(upload.session))![0]
    yield* promised(simulator.addFault({ path, status: 500 }))
    const { clock, skip } = hurried()

    expect(yield* Effect.withClock(Effect.flip(remote.upload(upload)), clock)).toMatchObject(outage)
    expect(sessions).toHaveLength(1)

    skip(2 * 3_600_000)
    expect((yield* Effect.withClock(remote.upload(upload), clock)).size).toBe(large.length)
  })

  scenario("M78: goes on after a fragment's passing 404", function* () {
    const { inside, simulator, target, requests } = yield* withShare()
    yield* promised(simulator.setSwitches({ M78: true }))

    expect((yield* hurry(inside.create(target, "large.bin", large))).size).toBe(large.length)
    expect((yield* requests(/^PUT/)).map(({ status }) => status)).toEqual([404, 202, 404, 201])
    expect(yield* requests(/createUploadSession/)).toHaveLength(1)
  })
})

describe("one bad thing holds up no other", () => {
  scenario("an entry that cannot be understood is skipped", function* () {
    const { probe, simulator, graph } = yield* account()
    const [good, odd] = [yield* promised(graph.put("good", "1")), yield* promised(graph.put("odd", "2"))]
    const body = {
      value: [{ ...odd, size: "many" }, good],
      "@odata.deltaLink": `${simulator.url}/v1.0/me/drive/root/delta?token=latest`
    }
    yield* promised(simulator.addFault({ path: "delta", status: 200, body }))

    const tree = yield* probe.expectPaths(["good", "odd"])
    expect([tree.get("good")?.kind, tree.get("odd")?.kind]).toEqual(["file", "skipped"])
  })

  scenario("a site or share that fails hides no other from discovery", function* () {
    const { catalog, simulator, email, jane, target } = yield* withShare("business")
    yield* promised(jane.add("", { name: "Recipes", folder: {} }))
    yield* promised(jane.share("Recipes", email))
    const broken = yield* promised(simulator.addSite({ name: "Broken", members: [email] }))
    yield* promised(simulator.addSite({ name: "Sound", members: [email] }))
    yield* promised(simulator.addFault({ path: `${broken.siteId}/drives|${target.id}$`, status: 500 }))

    const { drives, gaps } = yield* hurry(catalog.discover)
    expect(drives.map(({ name }) => name)).toEqual([undefined, "Sound / Documents", "Recipes"])
    expect(gaps).toEqual([expect.stringContaining("libraries"), expect.stringContaining("Shared folders")])
  })

  scenario("paging links that lead round in a circle are given up", function* () {
    const { remote, simulator, root } = yield* account()
    const leadingTo = (page: string) => ({
      status: 200,
      body: { value: [], "@odata.nextLink": `${simulator.url}/v1.0/${page}` },
      times: 20
    })
    yield* promised(simulator.addFault({ path: "children|second", ...leadingTo("first") }))
    yield* promised(simulator.addFault({ path: "first", ...leadingTo("second") }))

    expect((yield* Effect.flip(remote.children(root))).message).toContain("in a circle")
  })
})
