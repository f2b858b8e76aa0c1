import { promised } from "#test/effects"
import { microsoftUser } from "#test/graph"
import type { Mount, Observation, RemoteDrive } from "@moorings/domain/RemoteDrive"
import { Chunk, Effect, Fiber, Option, Stream } from "effect"
import { describe, expect } from "vitest"
import { account, probeOf, RemoteProbe, scenario } from "./setup.ts"

const nothingKnown = { get: () => Effect.succeed([]), children: () => Effect.succeed([]) }

const observe = (remote: RemoteDrive, mount: Mount, cursor?: string) =>
  Effect.map(Stream.runCollect(remote.observe(mount, cursor, nothingKnown)), Chunk.toArray)

const cursorOf = (observations: Array<Observation>) =>
  observations.find((entry) => entry._tag === "Done")!.cursor

const withShortcut = (kind: "personal" | "business", features?: ["files"]) =>
  Effect.gen(function* () {
    const ana = yield* account({ kind, ...(features && { features }) })
    const jane = yield* promised(microsoftUser(ana.simulator, "jane@example.com", { kind }))
    yield* promised(jane.put("Private/Photos/2026/cat.jpg", "meow"))
    yield* promised(jane.put("Private/diary.txt", "secret"))
    yield* promised(jane.share("Private/Photos", ana.email))

    const folder = yield* promised(jane.item("Private/Photos"))
    yield* promised(ana.graph.shortcut("", "From Jane", folder))
    const target = { driveId: jane.driveId, id: folder.id }

    return { ...ana, jane, target, inside: new RemoteProbe(ana.remote, { root: target, scopeId: target.id }) }
  })

describe("delta", () => {
  scenario("M19: a drive that has not changed costs one request", function* () {
    const { probe, simulator } = yield* account({ files: 30 })
    yield* probe.observe()
    yield* promised(simulator.clearRequests())

    expect(yield* probe.observe()).toEqual(["Done"])
    expect(yield* promised(simulator.requests())).toHaveLength(1)
  })

  scenario(
    "M21: lists afresh after every kind of 410, and deletes nothing on the word of a provider that lost state",
    function* () {
      const { remote, probe, simulator, email } = yield* account({ files: 2 })

      for (const [M21, missing] of [
        [["resyncChangesApplyDifferences"], "unconfirmed"],
        [["resyncApplyDifferences", "noLocation"], "unconfirmed"],
        [["resyncRequired"], "unconfirmed"],
        [["resyncChangesUploadDifferences"], "lost"],
        [["resyncUploadDifferences", "nested"], "lost"]
      ] as const) {
        const cursor = cursorOf(yield* observe(remote, probe.mount))
        yield* promised(simulator.setSwitches({ M21 }))
        yield* promised(simulator.expire({ email, what: "cursors" }))

        expect(yield* observe(remote, probe.mount, cursor)).toMatchObject([
          { _tag: "Listing", missing },
          { _tag: "Page" },
          { _tag: "Done" }
        ])
      }
    }
  )

  scenario(
    "M20, M25: a listing's gaps need confirming, and an empty reply keeps the old cursor",
    function* () {
      const { remote, probe, simulator } = yield* account()
      const first = yield* observe(remote, probe.mount)
      const body = { value: [], "@odata.deltaLink": `${simulator.url}/v1.0/me/drive/root/delta?token=later` }
      yield* promised(simulator.addFault({ path: "delta", status: 200, body }))

      expect(first[0]).toEqual({ _tag: "Listing", missing: "unconfirmed" })
      expect(cursorOf(yield* observe(remote, probe.mount, cursorOf(first)))).toBe(cursorOf(first))
    }
  )

  scenario("M64: a feed that ends without a link is a failure, not an empty drive", function* () {
    const { probe, simulator } = yield* account({ files: 2 })
    yield* promised(simulator.addFault({ path: "delta", status: 200, body: { value: [] } }))

    expect(yield* Effect.flip(probe.observe())).toMatchObject({ kind: "unavailable" })
  })

  scenario("M22: lists a folder that arrives without its contents", function* () {
    const { probe, simulator, graph } = yield* account()
    yield* probe.observe()
    yield* promised(graph.put("restored/deep/file.txt", "back"))

    const value = [yield* promised(graph.item("restored"))]
    const body = { value, "@odata.deltaLink": `${simulator.url}/v1.0/me/drive/root/delta?token=latest` }
    yield* promised(simulator.addFault({ path: "delta", status: 200, body }))
    yield* probe.observe()

    expect([...probe.tree().keys()]).toEqual(["restored/", "restored/deep/", "restored/deep/file.txt"])
  })

  scenario("M70: walks a whole drive that has no delta", function* () {
    const { probe, simulator, graph } = yield* account({ kind: "business" })
    yield* promised(graph.put("a/b.txt", "b"))
    yield* promised(simulator.addFault({ path: "delta", status: 501 }))

    yield* probe.expectPaths(["a/", "a/b.txt"])
  })

  scenario("M28: reports a notebook as skipped", function* () {
    const { probe, graph } = yield* account()
    yield* promised(graph.add("", { name: "Notes", package: { type: "oneNote" } }))

    expect((yield* probe.expectPaths(["Notes"])).get("Notes")).toMatchObject({
      kind: "skipped",
      reason: "it is a OneNote notebook"
    })
  })

  scenario("M29: hints at a change over the socket", function* () {
    const { remote, graph } = yield* account()
    const hinted = yield* Effect.fork(Stream.runHead(remote.hints!))
    let version = 0
    const keepChanging = Effect.forever(
      Effect.delay(
        Effect.promise(() => graph.put("a.txt", `${++version}`)),
        20
      )
    )

    expect(Option.isSome(yield* Effect.raceFirst(Fiber.join(hinted), keepChanging))).toBe(true)
  })
})

describe("shortcuts", () => {
  scenario("M30, M31: shows a shortcut, whose target has a feed of its own", function* () {
    const { probe, inside, target } = yield* withShortcut("personal")

    expect((yield* probe.expectPaths(["From Jane"])).get("From Jane")).toMatchObject({
      kind: "shortcut",
      target
    })
    yield* inside.expectPaths(["2026/", "2026/cat.jpg"])
    expect(yield* inside.observe()).toEqual(["Done"])
  })

  scenario(
    "M32, M33: walks a target without delta, and reports a folder that it may not list as skipped",
    function* () {
      const { inside, simulator, jane } = yield* withShortcut("business")
      yield* promised(simulator.setSwitches({ M32: "501" }))
      yield* inside.expectPaths(["2026/", "2026/cat.jpg"])

      const closed = yield* promised(jane.item("Private/Photos/2026"))
      yield* promised(simulator.addFault({ path: `${closed.id}/children`, status: 403 }))
      expect((yield* inside.expectPaths(["2026"])).get("2026")?.kind).toBe("skipped")
    }
  )

  scenario("M34: removing a shortcut leaves the owner's files", function* () {
    const { probe, remote, jane, graph } = yield* withShortcut("personal")
    const shortcut = (yield* probe.expectPaths(["From Jane"])).get("From Jane")!
    yield* remote.remove(probe.ref(shortcut), shortcut.version)

    expect(yield* promised(graph.paths())).toEqual([])
    expect(yield* promised(jane.text("Private/Photos/2026/cat.jpg"))).toBe("meow")
  })

  scenario("M35: a revoked share fails to be observed, and never looks empty", function* () {
    const { inside, simulator, jane, email } = yield* withShortcut("personal")
    yield* inside.observe()
    yield* promised(jane.share("Private/Photos", email, "none"))
    expect(yield* Effect.flip(inside.observe())).toMatchObject({ kind: "forbidden" })

    yield* promised(simulator.setSwitches({ M35: "revoked404" }))
    expect(yield* Effect.flip(inside.observe())).toMatchObject({ kind: "not_found" })
    expect(inside.tree().size).toBe(2)
  })

  scenario("M5: a target that the consent does not cover cannot pass for a revoked one", function* () {
    const { inside, remote, target } = yield* withShortcut("business", ["files"])
    const refusal = { kind: "refused", detail: expect.stringContaining("own drive only") }

    expect(yield* Effect.flip(inside.observe())).toMatchObject(refusal)
    expect(yield* Effect.flip(remote.stat(target))).toMatchObject(refusal)
  })
})

describe("M36: the Personal Vault", () => {
  scenario("is marked when it is a folder, and cannot be mounted", function* () {
    const { probe, remote, simulator } = yield* account()
    yield* promised(simulator.setSwitches({ M36: "folder" }))

    expect((yield* probe.expectPaths(["Personal Vault/"])).get("Personal Vault/")).toMatchObject({
      vault: true
    })
    expect(yield* Effect.flip(probeOf(remote, "Personal Vault"))).toMatchObject({ kind: "refused" })
  })

  scenario("is skipped when it poses as a shortcut", function* () {
    const { probe, remote, root, simulator } = yield* account()
    yield* promised(simulator.setSwitches({ M36: "remote" }))
    const skipped = { kind: "skipped", reason: expect.stringContaining("Personal Vault") }

    expect((yield* probe.expectPaths(["Personal Vault"])).get("Personal Vault")).toMatchObject(skipped)
    expect(yield* remote.children(root)).toMatchObject([skipped])
  })
})
