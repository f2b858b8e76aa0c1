/** Starts programs, and collects what they print. */
import * as Schema from "effect/Schema"
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process"
import { once } from "node:events"
import { createInterface } from "node:readline"

/** Of our own environment, a program gets only `PATH`. */
export type Environment = Readonly<Record<string, string>>

export interface Command {
  readonly program: string
  readonly args: ReadonlyArray<string>
  readonly env?: Environment | undefined
}

export interface Exit {
  readonly code: number | null
  readonly signal: NodeJS.Signals | null
  readonly stdout: string
  readonly stderr: string
}

export interface Running {
  readonly child: ChildProcessWithoutNullStreams
  readonly exited: Promise<Exit>
}

export const launch = (program: string, args: ReadonlyArray<string>, env?: Environment): Running => {
  const child = spawn(program, args, { env: { PATH: process.env.PATH, ...env } })
  const output = { stdout: "", stderr: "" }
  child.stdout.on("data", (bytes: Buffer) => (output.stdout += bytes.toString()))
  child.stderr.on("data", (bytes: Buffer) => (output.stderr += bytes.toString()))

  const exited = once(child, "close").then(() => ({
    code: child.exitCode,
    signal: child.signalCode,
    ...output
  }))
  return { child, exited }
}

/** Decodes it as JSON, and fails if the program ends before it has printed one. */
export const firstLineOf = <A, I>({ child, exited }: Running, schema: Schema.Schema<A, I>): Promise<A> =>
  Promise.race([
    once(createInterface(child.stdout), "line").then(([line]) =>
      Schema.decodeUnknownSync(Schema.parseJson(schema))(line)
    ),
    exited.then(({ stderr }) => Promise.reject(new Error(stderr)))
  ])
