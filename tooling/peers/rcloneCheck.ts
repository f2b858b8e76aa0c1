/** Checks our uploads with rclone, and rclone's with us. Start it through `isolated`. Usage: rcloneCheck.ts [BIN] */
import assert from "node:assert/strict"
import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { assertIsolated } from "./isolate.ts"
import { type Exit, launch } from "./processes.ts"
import { builtBin, filesIn, homeWithDrive, writeFile } from "./product.ts"
import { configureRclone } from "./rclone.ts"
import { startSimulator } from "./SimulatorProcess.ts"
import { startTlsProxy } from "./TlsProxy.ts"

assertIsolated()

const bin = process.argv[2] ?? builtBin
const email = "ana@contoso.example"
const sizes = {
  "one byte": 1,
  "a/b/c/deep.txt": 4096,
  "Ünïcödé/日本語 #1 100%.txt": 161,
  "it's (big).bin": 11 * 1024 * 1024 + 7,
  empty: 0
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-rclone-"))
const simulator = await startSimulator(bin)
const proxy = await startTlsProxy(simulator.url, folder)

try {
  const user = await simulator.addUser({ provider: "microsoft", email, kind: "business" })
  const command = configureRclone(folder, proxy, user)
  const rclone = (...words: Array<string>): Promise<Exit> => {
    const { program, args, env } = command(...words)
    return launch(program, args, env).exited
  }

  const home = await homeWithDrive(bin, simulator, path.join(folder, "home"), email)
  const count = Object.keys(sizes).length

  for (const [name, size] of Object.entries(sizes))
    writeFile(path.join(home.files, "ours", name), randomBytes(size))
  assert.equal((await home.sync()).uploaded, count)

  const check = await rclone("check", home.files, "sim:")
  assert.equal(check.code, 0, check.stderr)
  assert.match(check.stderr, new RegExp(` ${count} matching files`))
  assert.doesNotMatch(check.stderr, /could not be checked|No common hash/)

  const theirs = path.join(folder, "theirs")
  for (const [name, size] of Object.entries(sizes)) writeFile(path.join(theirs, name), randomBytes(size))
  const copy = await rclone("copy", theirs, "sim:theirs")
  assert.equal(copy.code, 0, copy.stderr)

  assert.equal((await home.sync()).downloaded, count)
  for (const name of filesIn(theirs)) {
    assert.ok(
      fs.readFileSync(path.join(theirs, name)).equals(fs.readFileSync(path.join(home.files, "theirs", name))),
      name
    )
  }

  // The check must be able to fail: the size is the same here, and only the hash differs.
  writeFile(path.join(home.files, "ours/a/b/c/deep.txt"), randomBytes(4096))
  assert.match((await rclone("check", home.files, "sim:")).stderr, / 1 differences found/)

  console.log(`rclone found our ${count} uploads identical, and we downloaded its ${count}.`)
} finally {
  proxy.close()
  simulator.stop()
  fs.rmSync(folder, { recursive: true })
}
