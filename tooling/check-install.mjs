/**
 * Installs Moorings as a stranger would, outside the checkout: from the packed tarballs, and from git, which
 * takes the last commit. Each must give the bin, typed imports and a working demo. Run it after a build.
 */
import assert from "node:assert/strict"
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import * as os from "node:os"
import * as path from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"

const root = fileURLToPath(new URL("..", import.meta.url))
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "moorings-install-"))
const tool = (name) => path.join(root, "node_modules/.bin", name)

// Under `npm run`, these describe the checkout, and would mislead the npm that we start.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|config_(local_prefix|user_agent))/.test(name)
  )
)
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] })

/** Where no prebuilt SQLite can be downloaded, offers the checkout's own, which saves compiling it three times. */
const offerSqliteBinary = () => {
  const installed = fs.realpathSync(path.join(root, "packages/cli/node_modules/better-sqlite3"))
  const { version } = JSON.parse(fs.readFileSync(path.join(installed, "package.json"), "utf8"))
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`

  run(installed, "tar", "czf", path.join(scratch, name), "build/Release/better_sqlite3.node")
  env.npm_config_better_sqlite3_local_prebuilds = scratch
}

const packAll = () => {
  const folder = path.join(scratch, "packed")
  run(root, "npx", "-y", "pnpm@12.29.0", "--filter", "@moorings/*", "pack", "--pack-destination", folder)

  const tarballs = fs.readdirSync(folder).map((name) => path.join(folder, name))
  for (const tarball of tarballs)
    execFileSync(tool("publint"), ["run", tarball, "--strict"], { stdio: ["ignore", "ignore", "inherit"] })
  return tarballs
}

const hostProgram = (prefix) => `
import { Connections, Gmail } from "${prefix}runtime"
import { Server } from "${prefix}server"
import { Given, TestMoorings } from "${prefix}testing"
import { Worker } from "${prefix}worker"
import { Effect } from "effect"
import { createRequire } from "node:module"

const layer = TestMoorings.layer()

// @ts-expect-error The types arrived: a pull with no chosen account does not compile.
export const unchosen = () => Effect.runPromise(Effect.provide(Gmail.pull(), layer))
export const others = [Server.make, Worker.layer]

const sdks = (): Array<string> => Object.keys(createRequire(import.meta.url).cache).join(" ").match(/googleapis|google-auth|msal/g) ?? []
const onImport = sdks().length

const added: number = await Given.organizationWith([{ provider: "google", email: "ana@example.com", messages: 2 }]).pipe(
  Effect.flatMap(({ accounts }) => Gmail.pull().pipe(Connections.use(accounts[0].selection))),
  Effect.map((result) => result.added),
  Effect.provide(layer),
  Effect.runPromise
)
console.log(JSON.stringify({ added, onImport, usedGoogle: sdks().includes("googleapis") }))
`

const checkInstall = (name, prefix, sources) => {
  const folder = path.join(scratch, name)
  fs.mkdirSync(folder)
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }))
  run(folder, "npm", "install", "--prefer-offline", "--loglevel=error", "@types/node@20", ...sources)

  fs.writeFileSync(path.join(folder, "host.ts"), hostProgram(prefix))
  const compile = [
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--types",
    "node",
    "host.ts"
  ]
  execFileSync(tool("tsc"), compile, { cwd: folder, stdio: "inherit" })
  assert.deepEqual(JSON.parse(run(folder, process.execPath, "host.js")), {
    added: 2,
    onImport: 0,
    usedGoogle: true
  })

  const demo = JSON.parse(
    run(folder, path.join(folder, "node_modules/.bin/moorings"), "demo", "--json", "--quiet")
  )
  assert.equal(demo.refusal, "MultipleAccountsNoSelection")
  console.log(`Installed from ${name}: the bin, the types and the demo work.`)
  return folder
}

try {
  offerSqliteBinary()
  checkInstall("tarballs", "@moorings/", packAll())

  const fromGit = checkInstall("git", "moorings/", [`git+${pathToFileURL(root).href}`])
  execFileSync(
    tool("publint"),
    ["run", path.join(fromGit, "node_modules/moorings"), "--strict", "--pack", "false"],
    { stdio: "inherit" }
  )
} finally {
  fs.rmSync(scratch, { recursive: true, force: true })
}
