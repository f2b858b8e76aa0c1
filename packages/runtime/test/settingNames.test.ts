import { filesUnder } from "#test/folders"
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { settingNames } from "../src/internal/settingNames.ts"

it("the known settings are exactly those that the sources read", () => {
  const read = fs
    .readdirSync("packages")
    .flatMap((name) => filesUnder(`packages/${name}/src`))
    .filter((file) => !file.endsWith("settingNames.ts"))
    .flatMap((file) => fs.readFileSync(file, "utf8").match(/\bMOORINGS_\w*[A-Z0-9]\b/g) ?? [])

  expect(new Set(read)).toEqual(new Set(settingNames))
})
