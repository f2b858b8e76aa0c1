/** How many quota units a mailbox may spend in a minute, and what each request costs (G56, G57). */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"

export interface Costs {
  readonly get: number
  readonly list: number
  readonly history: number
  readonly profile: number
  readonly labels: number
}

export interface Budget {
  /** 0 for no limit. */
  readonly unitsPerMinute: number
  readonly costs: Costs
}

const defaultCosts: Costs = { get: 60, list: 5, history: 2, profile: 1, labels: 1 }

const unitsSetting = "MOORINGS_GMAIL_UNITS_PER_MINUTE"
const costsSetting = "MOORINGS_GMAIL_COSTS"

export const readBudget: Effect.Effect<Budget, InvalidSetting> = Effect.gen(function* () {
  const units = (yield* Settings.text(unitsSetting)) ?? "6000"
  if (!/^\d{1,15}$/.test(units)) {
    const problem = `must be a whole number, or 0 for no limit, but is "${units}".`
    return yield* new InvalidSetting({ setting: unitsSetting, problem })
  }

  let costs = defaultCosts
  for (const entry of (yield* Settings.text(costsSetting))?.split(",") ?? []) {
    const [, method = "", cost] = /^\s*(\w+)\s*=\s*(\d{1,9})\s*$/.exec(entry) ?? []
    if (!Object.hasOwn(defaultCosts, method)) {
      const problem = `must look like "get=5,list=5", with any of ${Object.keys(defaultCosts).join(", ")}, but has "${entry}".`
      return yield* new InvalidSetting({ setting: costsSetting, problem })
    }
    costs = { ...costs, [method]: Number(cost) }
  }

  return { unitsPerMinute: Number(units), costs }
})

/** The most messages that the budget allows in a minute. */
export const messagesPerMinute = ({ unitsPerMinute, costs }: Budget): number =>
  unitsPerMinute === 0 || costs.get === 0 ? Infinity : Math.max(unitsPerMinute / costs.get, 1)
