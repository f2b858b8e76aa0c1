import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import * as path from "node:path"
import { expect, it } from "vitest"
import { temporaryFolder } from "#test/folders"

/** A copy of the program, so that its cache is this test's alone. */
const installed = () => {
  const folder = temporaryFolder()
  const inFolder = (name: string) => path.join(folder, name)
  for (const name of ["bin.js", "program.bundle", "package.json"])
    fs.copyFileSync(path.join(process.env.TEST_MOORINGS_BIN!, "..", name), inFolder(name))

  const help = (...words: Array<string>) => {
    const { status, stdout } = spawnSync(process.execPath, [inFolder("bin.js"), ...words, "--help"], {
      env: {},
      encoding: "utf8"
    })
    expect(status).toBe(0)
    return stdout
  }
  return { help, program: inFolder("program.bundle"), cache: inFolder("program.bundle.cache") }
}

it("compiled code is saved once for each command, and then only read", () => {
  const { help, cache } = installed()
  const saved = () => fs.statSync(cache).ino + fs.statSync(cache).mtimeMs

  const text = help()
  const first = saved()
  expect(help()).toBe(text)
  expect(saved()).toBe(first)

  help("sync")
  expect(saved()).not.toBe(first)
})

it("a cache that is damaged, empty or cannot be written changes nothing", () => {
  const { help, cache } = installed()
  const text = help()

  fs.writeFileSync(cache, fs.readFileSync(cache).fill(7, 5000, 50_000))
  expect(help()).toBe(text)
  fs.writeFileSync(cache, "")
  expect(help()).toBe(text)

  fs.rmSync(cache)
  fs.mkdirSync(cache)
  expect(help()).toBe(text)
  expect(fs.readdirSync(path.dirname(cache))).toHaveLength(4)
})

it("a changed program of the same length never runs the old code", () => {
  const { help, program } = installed()
  expect(help()).toContain("Running Moorings")

  fs.writeFileSync(
    program,
    fs.readFileSync(program, "latin1").replace("Running Moorings", "Running Anchored")
  )
  expect(help()).toContain("Running Anchored")
})
