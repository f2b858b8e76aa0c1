import * as Simulator from "@moorings/simulator/Simulator"
import { onTestFinished } from "vitest"

/** A simulator that closes when the test ends. */
export const startSimulator = async (options: Simulator.Options = { empty: true }) => {
  const simulator = await Simulator.start(options)
  onTestFinished(() => simulator.close())
  return simulator
}

export const refreshesAt = async (simulator: Pick<Simulator.Simulator, "requests">) =>
  (await simulator.requests()).filter((request) => request.grantType === "refresh_token").length

/** Matches the simulated Google's access tokens, refresh tokens and client secret. */
export const secrets = /ya29\.|1\/\/0|moorings-simulator-secret/
