/** Whole trees: the first sync, a run that finds no change, and a renamed folder. */
import assert from "node:assert/strict"
import * as fs from "node:fs"
import * as path from "node:path"
import { newDrive } from "../accounts.mjs"
import { compare, filePeers } from "../clients/index.mjs"
import { moorings } from "../clients/moorings.mjs"
import { assertSame, contentsOf } from "../contents.mjs"
import { atLeast, atMost, lead, repeat, summarize } from "../report.mjs"
import { succeed } from "../stage.mjs"

const newTree = (stage, files, size = 4096) =>
  newDrive(stage, { files, size, folders: Math.ceil(files / (files > 2000 ? 100 : 20)) })

/** The folder is filled first, so that the sync has nothing to transfer. */
const syncNewTree = async (stage, files, size) => {
  const drive = await newTree(stage, files, size)
  const client = await moorings(stage, drive)
  const expected = await drive.copyTo(client.files)

  await succeed(client.download)
  return { drive, client, expected }
}

/** A large tree takes minutes to set up, so scenarios hand it on. Each leaves it as it found it. */
const synced = new Map()

export const syncedTree = async (stage, files) => {
  if (!synced.has(files)) synced.set(files, await syncNewTree(stage, files))
  return synced.get(files)
}

const isWrite = ({ method, path }) => method !== "GET" && method !== "HEAD" && !path.includes("/oauth2/")
const isTransfer = ({ path }) => /\/content\b|^\/download\/|^\/upload-session\//.test(path)

const measureNoChange = async (stage, client) => {
  const sample = await stage.measure(client.download)
  assert.deepEqual(sample.log.filter((request) => isWrite(request) || isTransfer(request)).slice(0, 3), [])
  return sample
}

/** A peer starts from a copy of our folder, and one run that is not measured lets it build its own state. */
const compareNoChange = async (stage, runs, files) => {
  const { drive, client, expected } = await syncedTree(stage, files)
  const clients = [client]

  for (const setUp of filePeers(stage)) {
    const peer = await setUp(stage, drive)
    await succeed({ program: "cp", args: ["-a", `${client.files}/.`, peer.files] })
    await succeed(peer.download)
    clients.push(peer)
  }

  const results = await compare([moorings, ...filePeers(stage)], runs, (_, index) =>
    measureNoChange(stage, clients[index])
  )
  for (const { files: folder } of clients) assertSame(await contentsOf(folder), expected)
  return results
}

/** Folders have delta only on personal drives (M32). */
const syncWithShortcuts = async (stage, count) => {
  const drive = await newDrive(stage, undefined, "personal")
  const expected = new Map()

  for (let n = 0; n < count; n++) {
    const owner = await newDrive(stage, { files: 20 }, "personal")
    const { id } = await owner.api("GET", "/v1.0/me/drive/root:/top")
    const remoteItem = { id, parentReference: { driveId: owner.driveId } }

    await stage.simulator.control("POST", "shares", {
      owner: owner.email,
      itemId: id,
      with: drive.email,
      role: "write"
    })
    await drive.api("POST", "/v1.0/me/drive/root/children", { name: `shared-${n}`, remoteItem })
    for (const [name, digest] of await owner.contents())
      expected.set(name.replace(/^top/, `shared-${n}`), digest)
  }

  const client = await moorings(stage, drive)
  await succeed(client.download)
  assertSame(await contentsOf(client.files), expected)
  return client
}

export const noChange = {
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

export const noChangeLarge = {
  title: "no change, 100,000 files",
  run: async (stage, runs) => {
    const [ours, ...peers] = await compareNoChange(stage, runs, stage.scaled(100_000))
    atLeast("times as fast as the faster peer", lead(ours, peers), 3)
    atMost("peak memory, MB", ours.megabytes, 250)
  }
}

const compareSizes = async (measureAt, few, many, targets) => {
  const [small, large] = [await measureAt(few), await measureAt(many)]
  const perFile = ({ seconds, files }) => seconds / files

  atMost("time a file, large over small", perFile(large) / perFile(small), targets.slowdown)
  atMost("peak memory, MB", large.megabytes, targets.megabytes)
}

export const firstSync = {
  title: "first sync, 10,000 and 100,000 files",
  run: async (stage, runs) => {
    const measureAt = async (files) => {
      const drive = await newTree(stage, files)
      const expected = await drive.contents()

      const samples = await repeat(runs, async () => {
        const client = await moorings(stage, drive)
        const sample = await stage.measure(client.download)

        assertSame(await contentsOf(client.files), expected)
        synced.set(files, { drive, client, expected })
        return sample
      })
      return { files, ...summarize(`${files} files`, samples) }
    }
    await compareSizes(measureAt, stage.scaled(10_000), stage.scaled(100_000), {
      slowdown: 1.3,
      megabytes: 300
    })
  }
}

export const million = {
  title: "plan and scan, 100,000 and 1,000,000 empty files, no change",
  run: async (stage, runs) => {
    const measureAt = async (files) => {
      const { client, expected } = await syncNewTree(stage, files, 0)
      const samples = await repeat(runs, () => measureNoChange(stage, client))

      assertSame(await contentsOf(client.files), expected)
      return { files, ...summarize(`${files} files`, samples) }
    }
    await compareSizes(measureAt, stage.scaled(100_000), stage.scaled(1_000_000), {
      slowdown: 1.1,
      megabytes: 400
    })
  }
}

export const rename = {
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

      await drive.api("PATCH", "/v1.0/me/drive/root:/renamed", { name: "top" })
      const there = await stage.measure(client.download)
      assertSame(await contentsOf(client.files), expected)
      return { locally: here, remotely: there }
    })

    for (const side of ["locally", "remotely"]) {
      const samples = rounds.map((round) => round[side])
      const most = (matches) => Math.max(...samples.map(({ log }) => log.filter(matches).length))

      summarize(`renamed ${side}`, samples)
      atMost("transfers", most(isTransfer), 0)
      atMost("writes", most(isWrite), 1)
    }
  }
}
