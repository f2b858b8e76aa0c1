/** Everything that stands on connections: documents, storage and the jobs. Each layer sees those below it. */
import * as Blobs from "@moorings/storage/Blobs"
import * as Documents from "@moorings/storage/Documents"
import * as SqlMailStore from "@moorings/storage/SqlMailStore"
import * as Layer from "effect/Layer"
import * as Drives from "../Drives.ts"
import * as Mailboxes from "../Mailboxes.ts"

const stores = Layer.mergeAll(Documents.layer, SqlMailStore.layer).pipe(Layer.provideMerge(Blobs.layer))

export const features = Layer.mergeAll(Mailboxes.layer, Drives.layer).pipe(Layer.provideMerge(stores))
