import * as path from "node:path"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { databases } from "#test/databases"
import { temporaryFolder } from "#test/folders"
import { checksumFile, checksums, folderOf, linesOf, versions } from "../releases/frozen.ts"
import { Host } from "../releases/Host.ts"
import { meaningsOf } from "../releases/surface/names.ts"

let host: Host
beforeAll(() => void (host = new Host(".")))
afterAll(() => host.remove())

const lost = (released: ReadonlyArray<string>, today: ReadonlyArray<string>) =>
  released.filter((line) => !today.includes(line))

describe.each(versions())("version %s", (version) => {
  it("is as it was frozen", () => {
    expect(checksums(version)).toEqual(linesOf(version, checksumFile))
  })

  it.each(["@moorings/", "moorings/"] as const)("has all its types and values under %s", async (prefix) => {
    const released = linesOf(version, "names.txt")

    expect(lost(released, await meaningsOf(host, prefix, released))).toEqual([])
  })

  it("has all the members of its services, and all its settings", async () => {
    const released = linesOf(version, "members.txt")
    const found = (pattern: RegExp) =>
      [...new Set(released.flatMap((line) => line.match(pattern) ?? []))].join()

    const today = await host.runProgram("tooling/releases/programs/members.ts", {
      NAMES: found(/^\S+ \w+(?=\.)/),
      SETTINGS: found(/(?<=^setting ).*/)
    })
    expect(lost(released, today)).toEqual([])
  })

  it("has a host program that still compiles and runs", async () => {
    const printed = await host.runProgram(path.join(folderOf(version), "host.ts"))

    expect(printed.at(-1)).toBe("done")
  })

  it.each(databases)("has migration steps that still send the same statements to $name", async (database) => {
    const released = linesOf(version, `${database.name.toLowerCase()}/migrations.txt`)
    const today = await host.runProgram("tooling/releases/programs/migrations.ts", {
      MOORINGS_HOME: temporaryFolder(),
      ...(database.name === "Postgres" && { MOORINGS_DATABASE_URL: await database.create() })
    })

    for (const step of new Set(released.map((line) => line.slice(0, line.indexOf(":") + 1)))) {
      const ofStep = (line: string) => line.startsWith(step)
      expect(today.filter(ofStep), step).toEqual(released.filter(ofStep))
    }
  })
})
