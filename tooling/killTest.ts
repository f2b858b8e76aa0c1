/**
 * Kills the real CLI in the middle of syncing, again and again, while both sides keep changing. No file may ever
 * hold anything but a whole version, and in the end both sides agree and hold every version that nobody deleted or
 * overwrote. Usage: killTest.ts [KILLS=50] [SEED=1] [BIN]
 */
import * as Schema from "effect/Schema"
import assert from "node:assert/strict"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { builtBin, filesIn, type Home, homeWithDrive, writeFile } from "./peers/product.ts"
import { type Body, readJson, type SimulatorProcess, startSimulator } from "./peers/SimulatorProcess.ts"

/** The digest of each file's bytes, by its path. */
type Versions = Map<string, string>

interface Side {
  readonly name: string
  readonly versions: () => Promise<Versions>
  readonly write: (name: string, bytes: Buffer) => Promise<unknown>
  readonly remove: (name: string) => Promise<unknown>
  readonly rename: (name: string, to: string) => Promise<unknown>
}

const item = { id: Schema.String, name: Schema.String }
const Children = Schema.Struct({
  value: Schema.Array(
    Schema.Union(
      Schema.Struct({ ...item, folder: Schema.Object }),
      Schema.Struct({ ...item, cTag: Schema.String })
    )
  )
})

const [wantedKills = "50", seed = "1", bin = builtBin] = process.argv.slice(2)
const email = "ana@contoso.example"

let draws = 0
const bytesFrom = (size: number): Buffer =>
  createHash("shake256", { outputLength: size }).update(`${seed} ${draws++}`).digest()
const below = (limit: number): number => bytesFrom(4).readUInt32BE() % limit
const digest = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex")

const written = new Set<string>()
/** The versions that their user has neither deleted nor overwritten. */
const wanted = new Set<string>()

const newVersion = (size: number): Buffer => {
  const bytes = bytesFrom(size)
  written.add(digest(bytes))
  wanted.add(digest(bytes))
  return bytes
}

const localSide = (root: string): Side => ({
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

const remoteSide = (simulator: SimulatorProcess, token: string): Side => {
  const graph = (method: string, route: string, body?: Body): Promise<Response> =>
    simulator.call(method, route, body, { authorization: `Bearer ${token}` })
  const at = (name: string): string =>
    `/v1.0/me/drive/root:/${name.split("/").map(encodeURIComponent).join("/")}:`
  const digests = new Map<string, string>()

  const versionOf = async (id: string, cTag: string): Promise<string> => {
    const known = digests.get(cTag)
    if (known !== undefined) return known

    const content = await graph("GET", `/v1.0/me/drive/items/${id}/content`)
    const version = digest(Buffer.from(await content.arrayBuffer()))
    digests.set(cTag, version)
    return version
  }

  const list = async (id: string, prefix: string): Promise<Array<[name: string, version: string]>> => {
    const { value } = await graph("GET", `/v1.0/me/drive/items/${id}/children?$top=1000`).then(
      readJson(Children)
    )
    const found = value.map(async (child): ReturnType<typeof list> => {
      if ("folder" in child) return list(child.id, `${prefix}${child.name}/`)
      return [[prefix + child.name, await versionOf(child.id, child.cTag)]]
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

const wholeVersionsOn = async (side: Side): Promise<Versions> => {
  const versions = await side.versions()
  for (const [name, version] of versions)
    assert.ok(written.has(version), `the ${side.name} file ${name} is corrupt`)
  return versions
}

const change = async (side: Side, round: number): Promise<void> => {
  const files = [...(await wholeVersionsOn(side))]

  for (const action of ["edit", "edit", "edit", "remove", "rename"]) {
    const [file] = files.splice(below(files.length || 1), 1)
    if (file === undefined) break

    const [name, version] = file
    if (action !== "rename") wanted.delete(version)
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
const syncAndKill = async (simulator: SimulatorProcess, home: Home): Promise<boolean> => {
  const lastRequest = 1 + below(90)
  await simulator.clearRequests()
  const { child, exited } = home.start("sync")

  while (child.exitCode === null && (await simulator.requests()).length < lastRequest) {
    await new Promise((resolve) => setTimeout(resolve, 3))
  }
  child.kill("SIGKILL")

  const { signal, code, stderr } = await exited
  assert.ok(signal === "SIGKILL" || code === 0, stderr)

  // A request that was on its way when the process died must not land in the middle of the next changes.
  while ((await simulator.requests()).some(({ status }) => !status))
    await new Promise((resolve) => setTimeout(resolve, 3))
  return signal === "SIGKILL"
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-kills-"))
const simulator = await startSimulator(bin, "--latency", "10")

try {
  const { accessToken } = await simulator.addUser({ provider: "microsoft", email, kind: "business" })
  const home = await homeWithDrive(bin, simulator, folder, email)
  const sides = [localSide(home.files), remoteSide(simulator, accessToken)] as const

  for (let round = 1, kills = 0; kills < Number(wantedKills); round++) {
    for (const side of sides) await change(side, round)
    if (await syncAndKill(simulator, home)) kills++
  }

  await home.sync()
  const [local, remote] = await Promise.all([wholeVersionsOn(sides[0]), wholeVersionsOn(sides[1])])
  assert.deepEqual(local, remote)
  assert.deepEqual(filesIn(home.files), [...local.keys()], "no partial file is left")

  const present = new Set(local.values())
  assert.deepEqual(
    [...wanted].filter((version) => !present.has(version)),
    [],
    "no version is lost"
  )

  const again = await home.sync()
  assert.deepEqual([again.downloaded, again.uploaded], [0, 0])

  console.log(
    `${wantedKills} kills: ${local.size} files agree, and none of ${wanted.size} versions is lost or corrupt.`
  )
} finally {
  simulator.stop()
  fs.rmSync(folder, { recursive: true })
}
