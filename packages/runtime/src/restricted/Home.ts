/** Chooses the folders of `Home`. */
import type { InvalidSetting } from "@moorings/domain/InvalidSetting"
import { Home } from "@moorings/domain/restricted/Home"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import envPaths from "env-paths"
import * as os from "node:os"
import * as path from "node:path"

export { Home }

/** `MOORINGS_HOME`, or else the platform's usual folders for settings and for data. */
export const layer: Layer.Layer<Home, InvalidSetting> = Layer.effect(
  Home,
  Effect.map(Settings.text("MOORINGS_HOME"), (setting) => {
    const folder = setting && path.resolve(setting.replace(/^~(?=$|[\\/])/, () => os.homedir()))
    const { config, data } = folder ? { config: folder, data: folder } : envPaths("moorings", { suffix: "" })

    return {
      dataFolder: data,
      configFile: path.join(config, "config.toml"),
      databaseFile: path.join(data, "moorings.db"),
      keyFile: path.join(config, "encryption.key"),
      blobFolder: path.join(data, "blobs"),
      trashFolder: path.join(data, "trash")
    }
  })
)
