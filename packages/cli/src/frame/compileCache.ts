/**
 * Runs our bundled scripts from V8's compiled code, which Node 20 does not keep by itself. The code is kept beside each
 * script, where whoever can write could change the program anyway. If that folder is read-only, it only starts slower.
 */
import { accessSync, constants, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname, join } from "node:path"
import { pathToFileURL } from "node:url"
import { Script } from "node:vm"
import { crc32 } from "node:zlib"

/** The file is a checksum, then a filter with a bit for each use that has added its functions, then the code. */
const filterStart = 4
const filterLength = 256
const codeStart = filterStart + filterLength

const saves: Array<() => void> = []

/** V8 compares only the length of the source, and crashes on code that is damaged. */
const checksum = (sourceSum: number, cache: Buffer): number => crc32(cache.subarray(filterStart), sourceSum)

const read = (file: string, sourceSum: number): Buffer | undefined => {
  try {
    const cache = readFileSync(file)
    return cache.readUInt32LE() === checksum(sourceSum, cache) ? cache : undefined
  } catch {
    return undefined
  }
}

const write = (file: string, sourceSum: number, filter: Buffer, script: Script): void => {
  const draft = `${file}.${process.pid}`

  try {
    accessSync(dirname(file), constants.W_OK)
    const cache = Buffer.concat([Buffer.alloc(filterStart), filter, script.createCachedData()])
    cache.writeUInt32LE(checksum(sourceSum, cache))
    writeFileSync(draft, cache, { mode: 0o644 })
    renameSync(draft, file)
  } catch {
    if (existsSync(draft)) rmSync(draft, { force: true })
  }
}

/** V8 compiles a function when it first runs, so the code is saved once more after each new `use` has succeeded. */
const compile = (filename: string, use: string): Script => {
  const file = `${filename}.cache`
  const source = readFileSync(filename)
  const sourceSum = crc32(source)
  const cache = read(file, sourceSum)

  const script = new Script(source.toString("latin1"), { filename, cachedData: cache?.subarray(codeStart) })
  const accepted = script.cachedDataRejected === true ? undefined : cache
  const filter = Buffer.alloc(filterLength, accepted?.subarray(filterStart, codeStart))

  const hash = crc32(use)
  const [at, bit] = [hash % filterLength, 1 << (hash >>> 29)]
  if ((filter.readUInt8(at) & bit) === 0) {
    filter.writeUInt8(filter.readUInt8(at) | bit, at)
    saves.push(() => write(file, sourceSum, filter, script))
  }
  return script
}

/** Runs `folder`'s script `name`, and any other there that it requires. */
export const runScript = (folder: string, name: string, use: string): void => {
  const requireOther = createRequire(join(folder, name))
  const loaded = new Map<string, { exports: unknown }>()

  const load = (id: string): unknown => {
    if (!/^\.\/\w+\.bundle$/.test(id)) return requireOther(id)

    const known = loaded.get(id)
    if (known !== undefined) return known.exports

    const filename = join(folder, id)
    const start: unknown = compile(filename, use).runInThisContext()
    if (typeof start !== "function") throw new Error(`${filename} is damaged. Install Moorings again.`)

    const module = { exports: {} }
    loaded.set(id, module)
    start(module, load, filename, folder, pathToFileURL(filename).href)
    return module.exports
  }

  process.on("exit", (code) => code === 0 && saves.forEach((save) => save()))
  load(name)
}
