/** First downloads and uploads, of many small files and of one large one. */
import type { NonEmptyArray, NonEmptyReadonlyArray } from "effect/Array"
import assert from "node:assert/strict"
import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { writeFile } from "../../peers/product.ts"
import { type Drive, newDrive, type Tree } from "../accounts.ts"
import { bare } from "../clients/bare.ts"
import { compare, filePeers } from "../clients/index.ts"
import { moorings } from "../clients/moorings.ts"
import type { Downloader, FileClient, SetUp } from "../clients/roles.ts"
import { assertSame, contentsOf } from "../Contents.ts"
import { atLeast, atMost, type Cost, lead } from "../report.ts"
import type { Scenario } from "../Scenario.ts"
import type { Stage } from "../Stage.ts"

interface Rivals {
  readonly down: ReadonlyArray<SetUp<Drive, Downloader>>
  readonly up: ReadonlyArray<SetUp<Drive, FileClient>>
}

const mebibyte = 1024 * 1024

const compareDownloads = async (
  stage: Stage,
  clients: NonEmptyReadonlyArray<SetUp<Drive, Downloader>>,
  runs: number,
  tree: Tree,
  { downloadUrls = true } = {}
): Promise<NonEmptyArray<Cost>> => {
  const drive = await newDrive(stage, tree)
  const expected = await drive.contents()

  return stage.withSwitches({ downloadUrls }, { downloadUrls: true }, () =>
    compare(clients, runs, async (setUp) => {
      const client = await setUp(stage, drive)
      const sample = await stage.measure(client.download)

      assertSame(await contentsOf(client.files), expected)
      if ((tree.size ?? 0) > mebibyte) fs.rmSync(client.files, { recursive: true })
      return sample
    })
  )
}

const compareUploads = (
  stage: Stage,
  clients: NonEmptyReadonlyArray<SetUp<Drive, FileClient>>,
  runs: number,
  fill: (folder: string) => void
): Promise<NonEmptyArray<Cost>> =>
  compare(clients, runs, async (setUp) => {
    const drive = await newDrive(stage)
    const client = await setUp(stage, drive)
    fill(client.files)
    const expected = await contentsOf(client.files)

    const sample = await stage.measure(client.upload)
    assertSame(await drive.contents(), expected)
    fs.rmSync(client.files, { recursive: true })
    return sample
  })

export const download: Scenario = {
  title: "first download, 2,000 × 4 KB",
  run: async (stage, runs) => {
    const tree = { files: stage.scaled(2000), folders: stage.scaled(100) }

    const [ours, floor, ...peers] = await compareDownloads(
      stage,
      [moorings, bare, ...filePeers(stage)],
      runs,
      tree
    )
    assert.ok(floor)
    atLeast("times as fast as the faster peer", lead(ours, peers), 4)
    atMost("time over the bare script's", ours.seconds / floor.seconds, 1.5)
    atMost("requests a file", ours.requests / tree.files, 1.1)

    console.log("  With no download URLs in delta:")
    const [redirected, itsFloor] = await compareDownloads(stage, [moorings, bare], runs, tree, {
      downloadUrls: false
    })
    assert.ok(itsFloor)
    atMost("time over the bare script's", redirected.seconds / itsFloor.seconds, 1.5)
    atMost("requests a file", redirected.requests / tree.files, 2.1)
  }
}

export const upload: Scenario = {
  title: "first upload, 500 × 4 KB",
  run: async (stage, runs) => {
    const [files, folders] = [stage.scaled(500), stage.scaled(25)]
    // A file that was saved this very second would need no request to set its time.
    const yesterday = new Date(Date.now() - 86_400_000)

    const [ours, ...peers] = await compareUploads(stage, [moorings, ...filePeers(stage)], runs, (folder) => {
      for (let n = 0; n < files; n++) {
        const file = path.join(folder, `folder-${n % folders}`, `file-${n}.bin`)
        writeFile(file, randomBytes(4096))
        fs.utimesSync(file, yesterday, yesterday)
      }
    })
    atLeast("times as fast as the faster peer", lead(ours, peers), 3)
    atMost("requests a file, folders aside", (ours.requests - folders) / files, 2.1)
  }
}

const oneFileEachWay = async (
  stage: Stage,
  runs: number,
  mebibytes: number,
  { down, up }: Rivals
): Promise<{ downloads: NonEmptyArray<Cost>; uploads: NonEmptyArray<Cost> }> => {
  const tree = { files: 1, size: mebibytes * mebibyte }

  console.log("  Down:")
  const downloads = await compareDownloads(stage, [moorings, ...down], runs, tree)
  console.log("  Up:")
  const uploads = await compareUploads(stage, [moorings, ...up], runs, (folder) => {
    for (let n = 0; n < mebibytes; n++)
      fs.appendFileSync(path.join(folder, "large.bin"), randomBytes(mebibyte))
  })

  atMost("peak memory, MB", Math.max(downloads[0].megabytes, uploads[0].megabytes), 200)
  return { downloads, uploads }
}

export const largeFile: Scenario = {
  title: "one 512 MB file, each way",
  run: async (stage, runs) => {
    const rclone = filePeers(stage).filter(({ name }) => name === "rclone")
    const { downloads, uploads } = await oneFileEachWay(stage, runs, stage.scaled(512), {
      down: [bare, ...rclone],
      up: rclone
    })

    const [ours, floor] = downloads
    assert.ok(floor)
    atMost("down, time over the bare script's", ours.seconds / floor.seconds, 1.1)
    atLeast("up, times as fast as rclone", lead(uploads[0], uploads.slice(1)), 1)
  }
}

export const hugeFile: Scenario = {
  title: "one 5 GB file, each way",
  run: (stage, runs) => oneFileEachWay(stage, runs, stage.scaled(5120), { down: [], up: [] })
}
