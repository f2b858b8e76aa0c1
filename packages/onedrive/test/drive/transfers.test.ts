import { promised } from "#test/effects"
import { microsoftUser } from "#test/graph"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import type { RemoteFile, Upload } from "@moorings/domain/RemoteDrive"
import { Clock, Effect, Stream } from "effect"
import { describe, expect } from "vitest"
import { account, content, probeOf, scenario, uploadOf } from "./setup.ts"

const large = content("large", 11 * 1024 * 1024)

const sharedFolder = (role: "read" | "write") =>
  Effect.gen(function* () {
    const ana = yield* account()
    const jane = yield* promised(microsoftUser(ana.simulator, "jane@example.com"))
    const { parentReference } = yield* promised(jane.put("Photos/cat.jpg", "meow"))
    yield* promised(jane.share("Photos", ana.email, role))

    const found = yield* ana.catalog.find(CanonicalID.shared(ana.email, jane.driveId, parentReference.id))
    const remote = yield* ana.catalog.open(found)
    const probe = yield* probeOf(remote)
    return { simulator: ana.simulator, remote, probe, root: probe.mount.root }
  })

scenario("M40: a long upload on a fast line grows its fragments, within what Graph takes", function* () {
  const { probe, simulator, root, remote } = yield* account()
  const bytes = Buffer.concat(Array.from({ length: 10 }, () => large))
  const noTimePasses = Object.assign(Clock.make(), { currentTimeMillis: Effect.succeed(Date.now()) })

  const file = yield* Effect.withClock(probe.create(root, "long.bin", bytes), noTimePasses)

  const hasher = remote.hasher()
  hasher.update(bytes)
  expect(file).toMatchObject({ size: bytes.length, hash: hasher.digest() })
  const requests = yield* promised(simulator.requests())
  expect(requests.filter(({ method }) => method === "PUT").map(({ status }) => status)).toEqual([
    202, 202, 201
  ])
})

describe("downloads", () => {
  scenario(
    "M37: take one request with a listed URL, and fetch a fresh URL when that has expired",
    function* () {
      const { probe, simulator, graph, email } = yield* account()
      yield* promised(graph.put("a.txt", "hello"))
      const file = (yield* probe.expectPaths(["a.txt"])).get("a.txt") as RemoteFile

      yield* promised(simulator.clearRequests())
      expect(String(yield* probe.read(file))).toBe("hello")
      expect(yield* promised(simulator.requests())).toMatchObject([{ status: 200, user: null }])

      yield* promised(simulator.expire({ email, what: "downloadUrls" }))
      expect(String(yield* probe.read(file))).toBe("hello")
    }
  )

  scenario("M37: a file flagged as malware is unreadable", function* () {
    const { probe, simulator, root } = yield* account()
    yield* promised(simulator.setSwitches({ M37: "malware" }))
    const file = yield* probe.create(root, "malware.exe", content("x", 10))

    expect(yield* Effect.flip(probe.read(file))).toMatchObject({ kind: "unreadable" })
  })

  scenario("R9: throw when the connection is cut", function* () {
    const { probe, remote, simulator, root } = yield* account()
    const file = yield* probe.create(root, "a.bin", content("a", 1_000_000))
    yield* promised(simulator.addFault({ path: "/download/", connection: "cut", afterBytes: 300_000 }))

    const { bytes } = yield* remote.download({ driveId: root.driveId, file, offset: 0 })
    expect(
      yield* Effect.flip(Stream.runDrain(Stream.fromAsyncIterable(bytes, (error) => error)))
    ).toMatchObject({ kind: "unavailable" })
  })

  scenario(
    "M47: a Live Photo is approximate, and starts over when a range lies beyond its real end",
    function* () {
      const { probe, remote, simulator, root } = yield* account()
      yield* promised(simulator.setSwitches({ M47: true }))
      const file = yield* probe.create(root, "live.HEIC", content("a", 1000))

      expect(file.fidelity).toBe("approximate")
      expect((yield* remote.download({ driveId: root.driveId, file, offset: 900 })).offset).toBe(0)
    }
  )
})

describe("uploads", () => {
  scenario(
    "M39, M42, M43: a small file takes two requests, and is replaced only through a session",
    function* () {
      const { probe, remote, simulator, root } = yield* account()
      const file = yield* probe.create(root, "a.txt", content("a", 4096))
      yield* remote.upload(
        uploadOf({ _tag: "Replace", item: probe.ref(file), ifVersion: file.version }, content("b", 4096))
      )

      expect((yield* promised(simulator.requests())).map(({ method, path }) => `${method} ${path}`)).toEqual([
        expect.stringMatching(/^PUT .*conflictBehavior=fail$/),
        expect.stringMatching(/^PATCH /),
        expect.stringMatching(/^POST .*createUploadSession$/),
        expect.stringMatching(/^PUT \/upload-session/)
      ])
    }
  )

  for (const status of [429, 502]) {
    scenario(
      `R10: after a ${status}, a replacement is sent again only if nobody has edited meanwhile`,
      function* () {
        const { probe, remote, simulator, graph, root } = yield* account()
        const fault = {
          method: "PUT",
          path: "upload-session",
          status,
          headers: { "retry-after": "0" },
          times: 1
        }
        const replacing = (file: RemoteFile, text: string) =>
          uploadOf({ _tag: "Replace", item: probe.ref(file), ifVersion: file.version }, Buffer.from(text))

        const first = yield* probe.create(root, "a.txt", Buffer.from("one"))
        yield* promised(simulator.addFault(fault))
        const second = yield* remote.upload(replacing(first, "two"))

        yield* promised(simulator.addFault(fault))
        yield* promised(simulator.clearRequests())
        const onSession = () => Effect.asVoid(Effect.promise(() => graph.put("a.txt", "theirs")))
        const refused = yield* Effect.flip(remote.upload({ ...replacing(second, "three"), onSession }))

        expect(refused).toMatchObject({ kind: "changed" })
        const fragments = (yield* promised(simulator.requests())).filter(({ method }) => method === "PUT")
        expect(fragments.map((request) => request.status)).toEqual([status])
      }
    )
  }

  scenario("M41: goes on after a fragment whose reply was lost, and after one that was cut", function* () {
    const { probe, simulator, root } = yield* account()
    yield* promised(
      simulator.addFault({ method: "PUT", path: "upload-session", status: 502, applied: true, times: 1 })
    )
    yield* promised(
      simulator.addFault({ method: "PUT", path: "upload-session", connection: "cut", times: 1 })
    )

    expect((yield* probe.read(yield* probe.create(root, "large.bin", large))).equals(large)).toBe(true)
  })

  scenario("M41: starts over when its session has expired", function* () {
    const { probe, remote, simulator, root, email } = yield* account()
    const upload = uploadOf({ _tag: "Create", parent: root, name: "large.bin" }, large)
    let sessions = 0
    const onSession = () =>
      sessions++ === 0 ? promised(simulator.expire({ email, what: "uploadSessions" })) : Effect.void

    expect((yield* probe.read(yield* remote.upload({ ...upload, onSession }))).equals(large)).toBe(true)
    expect(sessions).toBe(2)
  })

  scenario("R10: does not send its last fragment over an edit made since it began", function* () {
    const { probe, remote, simulator, root, graph } = yield* account()
    const file = yield* probe.create(root, "a.bin", content("a", 10))
    const upload: Upload = {
      ...uploadOf({ _tag: "Replace", item: probe.ref(file), ifVersion: file.version }, large),
      onSession: () => Effect.asVoid(promised(graph.put("a.bin", "theirs")))
    }

    expect(yield* Effect.flip(remote.upload(upload))).toMatchObject({ kind: "changed" })
    expect(yield* promised(graph.text("a.bin"))).toBe("theirs")
    expect(
      (yield* promised(simulator.requests()))
        .filter(({ path }) => path.includes("upload-session"))
        .map(({ method }) => method)
    ).toEqual(["PUT", "DELETE"])
  })

  scenario("M46: returns the file as SharePoint rewrote it", function* () {
    const { probe, simulator, root } = yield* account({ kind: "business" })
    yield* promised(simulator.setSwitches({ M46: true }))
    const file = yield* probe.create(root, "a.docx", content("a", 100))

    expect(file.size).toBeGreaterThan(100)
    expect((yield* probe.read(file)).length).toBe(file.size)
  })

  scenario("M48: tells a locked file from a full drive", function* () {
    const { probe, remote, simulator, root, email } = yield* account()
    const file = yield* probe.create(root, "a.txt", content("a", 10))
    yield* promised(simulator.lock({ itemId: file.id, locked: true }))
    yield* promised(simulator.updateUser({ email, quota: 100 }))

    expect(yield* Effect.flip(remote.remove(probe.ref(file), file.version))).toMatchObject({ kind: "locked" })
    expect(yield* Effect.flip(probe.create(root, "b.txt", content("b", 200)))).toMatchObject({ kind: "full" })
  })

  scenario("M35: a read-only share is known as such, even when it answers 404", function* () {
    const { probe, remote, simulator, root } = yield* sharedFolder("read")
    const readOnly = { kind: "read_only" }
    expect(yield* Effect.flip(probe.create(root, "a.txt", content("a", 10)))).toMatchObject(readOnly)
    expect(yield* Effect.flip(remote.createFolder(root, "a"))).toMatchObject(readOnly)

    yield* promised(simulator.setSwitches({ M35: ["put404", "noDownload"] }))
    expect(yield* Effect.flip(probe.create(root, "a.txt", content("a", 10)))).toMatchObject(readOnly)
    expect(yield* Effect.flip(probe.create(root, "empty.txt", content("a", 0)))).toMatchObject(readOnly)

    const [cat] = yield* remote.children(root)
    expect(yield* Effect.flip(probe.read(cat as RemoteFile))).toMatchObject({ kind: "forbidden" })
  })

  scenario("M4: an account linked for downloads says so, without asking Graph", function* () {
    const { probe, simulator, root } = yield* account({ features: ["files-read"] })

    expect((yield* Effect.flip(probe.create(root, "a.txt", content("a", 1)))).message).toContain(
      "downloads only"
    )
    expect(yield* promised(simulator.requests())).toEqual([])
  })
})

describe("names", () => {
  scenario("M53, M54: knows what no drive holds, and passes on what only some refuse", function* () {
    const { probe, remote, simulator, root } = yield* account({ kind: "business" })
    for (const name of [
      "a:b",
      "a?",
      " a",
      "a ",
      "a.",
      "~$a.docx",
      "x_vti_y",
      "CON",
      "lpt1",
      "Desktop.ini",
      ".lock",
      "x".repeat(400)
    ]) {
      expect(remote.refusesPath(["folder", name]), name).toBeDefined()
    }

    yield* promised(simulator.setSwitches({ M53: true }))
    for (const name of ["a#b", "forms", "x".repeat(300)]) {
      expect(yield* Effect.flip(probe.create(root, name, content("a", 1))), name).toMatchObject({
        kind: "invalid_name"
      })
    }
  })

  scenario("M55, M56: compares names without case or normal form, and never decodes one", function* () {
    const { probe, remote, root } = yield* account()
    yield* probe.create(root, "a%20b #1.txt", content("a", 1))

    yield* probe.expectPaths(["a%20b #1.txt"])
    expect(remote.nameKey("E\u0301.TXT")).toBe(remote.nameKey("é.txt"))
  })
})
