/**
 * Kills the real CLI in the middle of syncing, again and again, while both sides keep changing. No file may ever
 * hold anything but a whole version, and in the end both sides agree and hold every version that nobody deleted or
 * overwrote. Usage: kill-test.mjs [KILLS=50] [SEED=1] [BIN]
 */
import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { builtBin, filesIn, homeWithDrive, startSimulator, writeFile } from "./peers/product.mjs"

const [wantedKills = "50", seed = "1", bin = builtBin] = process.argv.slice(2)
const email = "ana@contoso.example"

let draws = 0
const bytesFrom = (size) =>
  createHash("shake256", { outputLength: size }).update(`${seed} ${draws++}`).digest()
const below = (limit) => bytesFrom(4).readUInt32BE() % limit
const digest = (bytes) => createHash("sha256").update(bytes).digest("hex")

const written = new Set()
/** The versions that their user has neither deleted nor overwritten. */
const wanted = new Set()

const newVersion = (size) => {
  const bytes = bytesFrom(size)
  written.add(digest(bytes))
  wanted.add(digest(bytes))
  return bytes
}

const localSide = (root) => ({
  name: "local",
  versions: async () =>
    new Map(
      filesIn(root)
        .filter((name) => !path.basename(name).startsWith(".moorings"))
        .map((name) => [name, digest(fs.readFileSync(path.join(root, name)))])
    ),
  write: async (name, bytes) => writeFile(path.join(root, name), bytes),
  remove: async (name) => fs.rmSync(path.join(root, name)),
  rename: async (name, to) => fs.renameSync(path.join(root, name), path.join(root, path.dirname(name), to))
})

const remoteSide = (simulator, token) => {
  const graph = (method, route, body) =>
    simulator.call(method, route, body, { authorization: `Bearer ${token}` })
  const at = (name) => `/v1.0/me/drive/root:/${name.split("/").map(encodeURIComponent).join("/")}:`
  const digests = new Map()

  const list = async (id, prefix) => {
    const { value } = await (await graph("GET", `/v1.0/me/drive/items/${id}/children?$top=1000`)).json()
    const found = value.map(async (item) => {
      if (item.folder) return list(item.id, `${prefix}${item.name}/`)
      if (!digests.has(item.cTag)) {
        const content = await graph("GET", `/v1.0/me/drive/items/${item.id}/content`)
        digests.set(item.cTag, digest(Buffer.from(await content.arrayBuffer())))
      }
      return [[prefix + item.name, digests.get(item.cTag)]]
    })
    return (await Promise.all(found)).flat()
  }

  return {
    name: "remote",
    versions: async () => new Map((await list("root", "")).sort(([a], [b]) => (a < b ? -1 : 1))),
    write: (name, bytes) => graph("PUT", `${at(name)}/content`, bytes),
    remove: (name) => graph("DELETE", at(name)),
    rename: (name, to) => graph("PATCH", at(name), { name: to })
  }
}

const wholeVersionsOn = async (side) => {
  const versions = await side.versions()
  for (const [name, version] of versions)
    assert.ok(written.has(version), `the ${side.name} file ${name} is corrupt`)
  return versions
}

const change = async (side, round) => {
  const versions = await wholeVersionsOn(side)
  const names = [...versions.keys()]

  for (const action of ["edit", "edit", "edit", "remove", "rename"]) {
    const [name] = names.splice(below(names.length || 1), 1)
    if (name === undefined) break

    if (action !== "rename") wanted.delete(versions.get(name))
    if (action === "edit") await side.write(name, newVersion(16 + below(100_000)))
    if (action === "remove") await side.remove(name)
    if (action === "rename") await side.rename(name, `renamed ${side.name} ${round}`)
  }

  await side.write(`contested/${round}`, newVersion(1000))
  for (let index = 0; index < 8; index++)
    await side.write(`folder ${below(6)}/${side.name} ${round}-${index}`, newVersion(16 + below(200_000)))
  if (round % 8 === 1) await side.write(`large/${side.name} ${round}`, newVersion(11_000_000))
}

/** The kill comes after a random number of requests. Gives whether the sync was still running by then. */
const syncAndKill = async (simulator, home) => {
  const lastRequest = 1 + below(90)
  await simulator.control("DELETE", "requests")
  const { child, exited } = home.start("sync")

  while (child.exitCode === null && (await simulator.control("GET", "requests")).length < lastRequest) {
    await new Promise((resolve) => setTimeout(resolve, 3))
  }
  child.kill("SIGKILL")

  const { signal, code, stderr } = await exited
  assert.ok(signal === "SIGKILL" || code === 0, stderr)

  // A request that was on its way when the process died must not land in the middle of the next changes.
  while ((await simulator.control("GET", "requests")).some(({ status }) => !status))
    await new Promise((resolve) => setTimeout(resolve, 3))
  return signal === "SIGKILL"
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-kills-"))
const simulator = await startSimulator(bin, "--latency", "10")

try {
  const { accessToken } = await simulator.control("POST", "users", {
    provider: "microsoft",
    email,
    kind: "business"
  })
  const home = await homeWithDrive(bin, simulator, folder, email)
  const sides = [localSide(home.files), remoteSide(simulator, accessToken)]

  for (let round = 1, kills = 0; kills < Number(wantedKills); round++) {
    for (const side of sides) await change(side, round)
    if (await syncAndKill(simulator, home)) kills++
  }

  await home.run("sync")
  const [local, remote] = await Promise.all(sides.map(wholeVersionsOn))
  assert.deepEqual(local, remote)
  assert.deepEqual(filesIn(home.files), [...local.keys()], "no partial file is left")

  const present = new Set(local.values())
  assert.deepEqual(
    [...wanted].filter((version) => !present.has(version)),
    [],
    "no version is lost"
  )

  const [again] = (await home.run("sync")).drives
  assert.deepEqual([again.downloaded, again.uploaded], [0, 0])

  console.log(
    `${wantedKills} kills: ${local.size} files agree, and none of ${wanted.size} versions is lost or corrupt.`
  )
} finally {
  simulator.stop()
  fs.rmSync(folder, { recursive: true })
}
