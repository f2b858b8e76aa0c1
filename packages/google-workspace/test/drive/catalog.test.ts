import { wait } from "#test/effects"
import { scenarios } from "#test/scenarios"
import * as CanonicalID from "@moorings/domain/CanonicalID"
import { Connections } from "@moorings/domain/Connections"
import * as GoogleDrive from "@moorings/google-workspace/GoogleDrive"
import * as Given from "@moorings/testing/Given"
import { Effect } from "effect"
import { expect } from "vitest"
import { driveWith, withDrive } from "../support/drive.ts"

const scenario = scenarios(withDrive)

scenario("G69: the catalog finds My Drive, every shared drive, and what a link names", function* () {
  const given = yield* driveWith()
  const { user, catalog, simulator, stranger } = given
  for (const name of ["A", "B", "C"])
    yield* wait(() => simulator.addSharedDrive({ name, members: ["ana@example.com"] }))
  yield* wait(() => simulator.setSwitches({ pageSize: 2 }))

  const { drives } = yield* catalog.discover
  expect(drives.map(({ canonicalId, name }) => name ?? CanonicalID.format(canonicalId))).toEqual([
    "gdrive:ana@example.com",
    "A",
    "B",
    "C"
  ])

  const resolve = (path: string) =>
    catalog.resolveLink(new URL(`https://drive.google.com/${path}`), { lasting: false })
  const inner = yield* user.folder("inner", yield* user.folder("outer", drives[2]!.driveId))
  expect(yield* resolve(`drive/u/0/folders/${inner}?usp=sharing`)).toMatchObject({
    drive: { name: "B" },
    path: "outer/inner"
  })
  expect(yield* resolve(`file/d/${yield* user.file("f.txt", "f")}/view`)).toMatchObject({
    file: { name: "f.txt" }
  })

  const theirs = yield* (yield* stranger).folder("Theirs")
  expect(yield* Effect.flip(resolve(`open?id=${theirs}`))).toMatchObject({ kind: "not_found" })
  yield* wait(() =>
    simulator.share({ owner: "bo@example.com", with: "ana@example.com", itemId: theirs, role: "read" })
  )
  expect((yield* Effect.flip(resolve(`open?id=${theirs}`))).message).toContain("Add a shortcut")

  const mailOnly = yield* Given.connectedAccount(given, {
    provider: "google",
    email: "cy@example.com",
    features: ["mail"]
  })
  expect(yield* (yield* Connections.use(mailOnly.selection)(GoogleDrive.catalog)).discover).toEqual({
    drives: [],
    gaps: []
  })
})
