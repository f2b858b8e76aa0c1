/** How many quota units a mailbox may spend in a minute, and what each request costs (G56, G57). */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import type { MailBudget } from "@moorings/domain/restricted/Provider"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as Effect from "effect/Effect"

const defaultCosts = { get: 60, list: 5, history: 2, profile: 1, labels: 1 }

const unitsSetting = "MOORINGS_GMAIL_UNITS_PER_MINUTE"
const costsSetting = "MOORINGS_GMAIL_COSTS"

export const readBudget: Effect.Effect<MailBudget, InvalidSetting> = Effect.gen(function* () {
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

  const { get, list, history, profile, labels } = costs
  return {
    unitsPerMinute: Number(units),
    costs: { fetch: get, list, changes: history, presentCursor: profile, labels }
  }
})
