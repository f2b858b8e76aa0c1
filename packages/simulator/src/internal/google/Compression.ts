/** Google gzips its replies, file content too, for a client that accepts that (G90). */
import type { ServerResponse } from "node:http"
import { pipeline } from "node:stream/promises"
import { constants, createGzip, gzipSync } from "node:zlib"
import * as Content from "../Content.ts"
import type * as Http from "../Http.ts"
import type { World } from "../World.ts"

const GOOGLE_PATHS =
  /^\/(?:(?:upload\/)?(?:gmail|drive)\/|batch|token|revoke|oauth2\/|v1\/userinfo|\.well-known\/)/

const SAMPLE_SIZE = 16 * 1024

/** A range counts the bytes as they are stored, so a part of a file is sent as it is. */
export const isCompressed = (world: World, { headers, target }: Http.Part, reply: Http.Reply): boolean =>
  !world.switches.on("G90") &&
  GOOGLE_PATHS.test(target) &&
  /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/i.test(String(headers["accept-encoding"])) &&
  reply.status !== 206 &&
  reply.body.size > 0 &&
  reply.headers["content-encoding"] === undefined

/** Noise is only wrapped, since deflating it would make the simulator the slowest part of a transfer. */
const levelFor = (body: Content.Content): number => {
  if (body.size <= 4 * SAMPLE_SIZE) return 1
  return gzipSync(body.read(0, SAMPLE_SIZE), { level: 1 }).length < SAMPLE_SIZE ? 1 : 0
}

export const whole = (body: Content.Content): Buffer =>
  gzipSync(Content.toBuffer(body), { level: levelFor(body) })

/** With `isComplete` false the client can decode all of `body`, and then waits for more. */
export const stream = (body: Content.Content, response: ServerResponse, isComplete: boolean): Promise<void> =>
  pipeline(
    Content.chunks(body),
    createGzip({
      level: levelFor(body),
      chunkSize: 256 * 1024,
      finishFlush: isComplete ? constants.Z_FINISH : constants.Z_SYNC_FLUSH
    }),
    response,
    { end: isComplete }
  )
