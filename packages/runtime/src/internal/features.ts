/** Everything that stands on connections: documents, storage and the jobs. Each layer sees those below it. */
import * as Blobs from "@moorings/storage/restricted/Blobs"
import * as Documents from "@moorings/storage/Documents"
import * as SqlMailStore from "@moorings/storage/restricted/SqlMailStore"
import * as Storage from "@moorings/storage/restricted/Storage"
import * as Layer from "effect/Layer"
import * as Drives from "../Drives.ts"
import * as Mailboxes from "../Mailboxes.ts"
import * as StorageFolders from "./StorageFolders.ts"

const stores = Layer.mergeAll(Documents.layer, SqlMailStore.layer, Storage.layer).pipe(
  Layer.provideMerge(Blobs.layer)
)

export const features = Layer.mergeAll(Mailboxes.layer, Drives.layer).pipe(
  Layer.provide(StorageFolders.layer),
  Layer.provideMerge(stores)
)
