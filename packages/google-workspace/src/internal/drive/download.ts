/** The content of an ordinary file, or a native document's export (G78 to G81). */
import { type Download, RemoteError, type RemoteFile } from "@moorings/domain/RemoteDrive"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { asCallError } from "../calls.ts"
import { type DriveApi, type DriveCall, type DriveFailure, explain } from "./api.ts"
import { exportFormats, keyIn } from "./files.ts"
import { headerFor } from "./Reader.ts"

async function* withRemoteErrors(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  try {
    yield* bytes
  } catch (error) {
    throw explain(asCallError(error))
  }
}

const callFor = ({ id: fileId, name, version, fidelity, size }: RemoteFile, offset: number): DriveCall => {
  const headers = headerFor([[fileId, keyIn(version)]])
  const format = [...exportFormats.values()].find(({ extension }) => name.toLowerCase().endsWith(extension))

  if (fidelity === "export" && format !== undefined) {
    return ({ drive }, options) =>
      drive.files.export({ fileId, mimeType: format.mimeType }, { ...options, headers })
  }

  const range = offset > 0 && offset < size ? { range: `bytes=${offset}-` } : {}
  return ({ drive }, options) =>
    drive.files.get(
      { fileId, alt: "media", supportsAllDrives: true },
      { ...options, headers: { ...headers, ...range } }
    )
}

export const download = (
  api: DriveApi,
  file: RemoteFile,
  offset: number
): Effect.Effect<Download, DriveFailure, Scope.Scope> =>
  Effect.flatMap(api.retrying(api.open(callFor(file, offset))), ({ status, bytes }) =>
    status === 200 || status === 206
      ? Effect.succeed({ offset: status === 206 ? offset : 0, bytes: withRemoteErrors(bytes) })
      : new RemoteError({ kind: "refused", detail: `Google Drive answered a download with HTTP ${status}` })
  )
