/** Keeps Personal Vaults in step with the M36 switch. */
import { childNamed, descendants, type Drive, type Item } from "../graph/Drive.ts"
import type { World } from "../World.ts"

const NAME = "Personal Vault"

export const vaultShape = (world: World): string => world.switches.chosen("M36").join()

/** Only personal drives have one. A folder that already has the name becomes the vault. */
export const addVault = (drive: Drive): Item | undefined => {
  if (drive.type !== "personal") return undefined
  return (drive.vault ??=
    childNamed(drive.root, NAME) ?? drive.create(drive.root, NAME, "folder", drive.creator))
}

/** Locking, unlocking and a change of shape all show up in delta. */
export const announceVaults = (world: World): void => {
  for (const drive of world.graph.ownDrives.values()) {
    const vault = vaultShape(world) === "" ? drive.vault : addVault(drive)
    if (vault !== undefined) for (const item of [vault, ...descendants(vault)]) drive.touch(item)
  }
}
