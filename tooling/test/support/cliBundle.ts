/** Vitest's global set-up for the CLI's tests: one bundle of the current sources, apart from any build. */
import { bundleTemporarily } from "../../bundleProgram.ts"

export const setup = async () => {
  const { file, remove } = await bundleTemporarily()
  process.env.TEST_MOORINGS_BIN = file
  return remove
}
