import { temporaryFolder, textsUnder } from "#test/folders"
import { Effect, Stream } from "effect"
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { writeOver } from "../src/frame/localFiles.ts"

it.each([
  [false, "Left", "theirs"],
  [true, "Right", "ours"]
])(
  "with overwrite %s, a file that appears during a write ends as %s, holding %s",
  async (overwrite, end, text) => {
    const folder = temporaryFolder()
    const content = Stream.tap(Stream.make(Buffer.from("ours")), () =>
      Effect.sync(() => fs.writeFileSync(`${folder}/a`, "theirs"))
    )

    const outcome = await Effect.runPromise(Effect.either(writeOver(`${folder}/a`, content, { overwrite })))
    expect([outcome._tag, textsUnder(folder)]).toEqual([end, [text]])
  }
)
