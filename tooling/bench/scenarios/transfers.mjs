/** First downloads and uploads, of many small files and of one large one. */
import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { writeFile } from "../../peers/product.mjs"
import { newDrive } from "../accounts.mjs"
import { bare } from "../clients/bare.mjs"
import { compare, filePeers } from "../clients/index.mjs"
import { moorings } from "../clients/moorings.mjs"
import { assertSame, contentsOf } from "../contents.mjs"
import { atLeast, atMost, lead } from "../report.mjs"

const mebibyte = 1024 * 1024

const compareDownloads = async (stage, clients, runs, tree, { downloadUrls = true } = {}) => {
  const drive = await newDrive(stage, tree)
  const expected = await drive.contents()

  return stage.withSwitches({ downloadUrls }, { downloadUrls: true }, () =>
    compare(clients, runs, async (setUp) => {
      const client = await setUp(stage, drive)
      const sample = await stage.measure(client.download)

      assertSame(await contentsOf(client.files), expected)
      if (tree.size > mebibyte) fs.rmSync(client.files, { recursive: true })
      return sample
    })
  )
}

const compareUploads = (stage, clients, runs, fill) =>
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

export const download = {
  title: "first download, 2,000 × 4 KB",
  run: async (stage, runs) => {
    const tree = { files: stage.scaled(2000), folders: stage.scaled(100) }

    const [ours, floor, ...peers] = await compareDownloads(
      stage,
      [moorings, bare, ...filePeers(stage)],
      runs,
      tree
    )
    atLeast("times as fast as the faster peer", lead(ours, peers), 4)
    atMost("time over the bare script's", ours.seconds / floor.seconds, 1.5)
    atMost("requests a file", ours.requests / tree.files, 1.1)

    console.log("  With no download URLs in delta:")
    const [redirected, itsFloor] = await compareDownloads(stage, [moorings, bare], runs, tree, {
      downloadUrls: false
    })
    atMost("time over the bare script's", redirected.seconds / itsFloor.seconds, 1.5)
    atMost("requests a file", redirected.requests / tree.files, 2.1)
  }
}

export const upload = {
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

const oneFileEachWay = async (stage, runs, mebibytes, { down, up }) => {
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

export const largeFile = {
  title: "one 512 MB file, each way",
  run: async (stage, runs) => {
    const rclone = filePeers(stage).filter(({ name }) => name === "rclone")
    const { downloads, uploads } = await oneFileEachWay(stage, runs, stage.scaled(512), {
      down: [bare, ...rclone],
      up: rclone
    })

    atMost("down, time over the bare script's", downloads[0].seconds / downloads[1].seconds, 1.1)
    atLeast("up, times as fast as rclone", lead(uploads[0], uploads.slice(1)), 1)
  }
}

export const hugeFile = {
  title: "one 5 GB file, each way",
  run: (stage, runs) => oneFileEachWay(stage, runs, stage.scaled(5120), { down: [], up: [] })
}
