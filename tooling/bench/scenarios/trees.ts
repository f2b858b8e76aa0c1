/** Whole trees: the first sync, a run that finds no change, and a renamed folder. */
import type { NonEmptyArray } from "effect/Array"
import assert from "node:assert/strict"
import * as fs from "node:fs"
import * as path from "node:path"
import type { LoggedRequest } from "../../peers/SimulatorProcess.ts"
import { type Drive, Identified, newDrive } from "../accounts.ts"
import { compare, filePeers } from "../clients/index.ts"
import { moorings, type OurClient } from "../clients/moorings.ts"
import type { FileClient } from "../clients/roles.ts"
import { assertSame, type Contents, contentsOf } from "../Contents.ts"
import { atLeast, atMost, type Cost, lead, repeat, summarize } from "../report.ts"
import type { Scenario } from "../Scenario.ts"
import { type Sample, type Stage, succeed } from "../Stage.ts"

interface SyncedTree {
  readonly drive: Drive
  readonly client: OurClient
  readonly expected: Contents
}

const newTree = (stage: Stage, files: number, size = 4096): Promise<Drive> =>
  newDrive(stage, { files, size, folders: Math.ceil(files / (files > 2000 ? 100 : 20)) })

/** The folder is filled first, so that the sync has nothing to transfer. */
const syncNewTree = async (stage: Stage, files: number, size?: number): Promise<SyncedTree> => {
  const drive = await newTree(stage, files, size)
  const client = await moorings(stage, drive)
  const expected = await drive.copyTo(client.files)

  await succeed(client.download)
  return { drive, client, expected }
}

/** A large tree takes minutes to set up, so scenarios hand it on. Each leaves it as it found it. */
const synced = new Map<number, SyncedTree>()

export const syncedTree = async (stage: Stage, files: number): Promise<SyncedTree> => {
  const tree = synced.get(files) ?? (await syncNewTree(stage, files))
  synced.set(files, tree)
  return tree
}

const isWrite = ({ method, path }: LoggedRequest): boolean =>
  method !== "GET" && method !== "HEAD" && !path.includes("/oauth2/")
const isTransfer = ({ path }: LoggedRequest): boolean =>
  /\/content\b|^\/download\/|^\/upload-session\//.test(path)

const measureNoChange = async (stage: Stage, client: FileClient): Promise<Sample> => {
  const sample = await stage.measure(client.download)
  assert.deepEqual(sample.log.filter((request) => isWrite(request) || isTransfer(request)).slice(0, 3), [])
  return sample
}

/** A peer starts from a copy of our folder, and one run that is not measured lets it build its own state. */
const compareNoChange = async (stage: Stage, runs: number, files: number): Promise<NonEmptyArray<Cost>> => {
  const { drive, client, expected } = await syncedTree(stage, files)
  const clients: NonEmptyArray<FileClient & { readonly name: string }> = [{ ...client, name: moorings.name }]

  for (const setUp of filePeers(stage)) {
    const peer = await setUp(stage, drive)
    await succeed({ program: "cp", args: ["-a", `${client.files}/.`, peer.files] })
    await succeed(peer.download)
    clients.push({ ...peer, name: setUp.name })
  }

  const results = await compare(clients, runs, (each) => measureNoChange(stage, each))
  for (const { files: folder } of clients) assertSame(await contentsOf(folder), expected)
  return results
}

/** Folders have delta only on personal drives (M32). */
const syncWithShortcuts = async (stage: Stage, count: number): Promise<FileClient> => {
  const drive = await newDrive(stage, undefined, "personal")
  const expected = new Map<string, string>()

  for (let n = 0; n < count; n++) {
    const owner = await newDrive(stage, { files: 20 }, "personal")
    const { id } = await owner.api(Identified, "GET", "/v1.0/me/drive/root:/top")
    const remoteItem = { id, parentReference: { driveId: owner.driveId } }

    await stage.simulator.share({ owner: owner.email, itemId: id, with: drive.email, role: "write" })
    await drive.api(Identified, "POST", "/v1.0/me/drive/root/children", { name: `shared-${n}`, remoteItem })
    for (const [name, digest] of await owner.contents())
      expected.set(name.replace(/^top/, `shared-${n}`), digest)
  }

  const client = await moorings(stage, drive)
  await succeed(client.download)
  assertSame(await contentsOf(client.files), expected)
  return client
}

export const noChange: Scenario = {
  title: "no change, 2,000 files",
  run: async (stage, runs) => {
    const [ours, ...peers] = await compareNoChange(stage, runs, stage.scaled(2000))
    atLeast("times as fast as the faster peer", lead(ours, peers), 1)
    atMost("requests", ours.requests, 1)

    const shortcuts = 3
    const client = await syncWithShortcuts(stage, shortcuts)
    atMost(
      `requests with ${shortcuts} shortcuts`,
      (await measureNoChange(stage, client)).requests,
      1 + shortcuts
    )
  }
}

export const noChangeLarge: Scenario = {
  title: "no change, 100,000 files",
  run: async (stage, runs) => {
    const [ours, ...peers] = await compareNoChange(stage, runs, stage.scaled(100_000))
    atLeast("times as fast as the faster peer", lead(ours, peers), 3)
    atMost("peak memory, MB", ours.megabytes, 250)
  }
}

const compareSizes = async (
  measureAt: (files: number) => Promise<Cost>,
  few: number,
  many: number,
  targets: { readonly slowdown: number; readonly megabytes: number }
): Promise<void> => {
  const [small, large] = [await measureAt(few), await measureAt(many)]

  atMost("time a file, large over small", large.seconds / many / (small.seconds / few), targets.slowdown)
  atMost("peak memory, MB", large.megabytes, targets.megabytes)
}

export const firstSync: Scenario = {
  title: "first sync, 10,000 and 100,000 files",
  run: async (stage, runs) => {
    const measureAt = async (files: number): Promise<Cost> => {
      const drive = await newTree(stage, files)
      const expected = await drive.contents()

      const samples = await repeat(runs, async () => {
        const client = await moorings(stage, drive)
        const sample = await stage.measure(client.download)

        assertSame(await contentsOf(client.files), expected)
        synced.set(files, { drive, client, expected })
        return sample
      })
      return summarize(`${files} files`, samples)
    }
    await compareSizes(measureAt, stage.scaled(10_000), stage.scaled(100_000), {
      slowdown: 1.3,
      megabytes: 300
    })
  }
}

export const million: Scenario = {
  title: "plan and scan, 100,000 and 1,000,000 empty files, no change",
  run: async (stage, runs) => {
    const measureAt = async (files: number): Promise<Cost> => {
      const { client, expected } = await syncNewTree(stage, files, 0)
      const samples = await repeat(runs, () => measureNoChange(stage, client))

      assertSame(await contentsOf(client.files), expected)
      return summarize(`${files} files`, samples)
    }
    await compareSizes(measureAt, stage.scaled(100_000), stage.scaled(1_000_000), {
      slowdown: 1.1,
      megabytes: 400
    })
  }
}

export const rename: Scenario = {
  title: "renaming a folder of 10,000 files",
  run: async (stage, runs) => {
    const { drive, client, expected } = await syncedTree(stage, stage.scaled(10_000))
    const renamed = new Map(
      Array.from(expected, ([name, digest]) => [name.replace(/^top/, "renamed"), digest])
    )

    const rounds = await repeat(runs, async () => {
      fs.renameSync(path.join(client.files, "top"), path.join(client.files, "renamed"))
      const here = await stage.measure(client.upload)
      assertSame(await drive.contents(), renamed)

      await drive.api(Identified, "PATCH", "/v1.0/me/drive/root:/renamed", { name: "top" })
      const there = await stage.measure(client.download)
      assertSame(await contentsOf(client.files), expected)
      return { locally: here, remotely: there }
    })

    for (const side of ["locally", "remotely"] as const) {
      const samples = rounds.map((round) => round[side])
      const most = (matches: (request: LoggedRequest) => boolean): number =>
        Math.max(...samples.map(({ log }) => log.filter(matches).length))

      summarize(`renamed ${side}`, samples)
      atMost("transfers", most(isTransfer), 0)
      atMost("writes", most(isWrite), 1)
    }
  }
}
