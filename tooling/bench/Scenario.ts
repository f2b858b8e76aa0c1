/** One part of the benchmark. It prints its figures, and fails on a wrong result. */
import type { Settings, Stage } from "./Stage.ts"

export interface Scenario<Setting = Stage> {
  readonly title: string
  readonly run: (setting: Setting, runs: number) => Promise<unknown>
}

/** Runs outside the namespace, with neither the simulator nor the proxy. */
export interface UnstagedScenario extends Scenario<Settings> {
  readonly needsNoStage: true
}
