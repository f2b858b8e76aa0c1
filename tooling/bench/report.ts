/** Medians, and the lines that the benchmark prints. */
import * as Arr from "effect/Array"

export interface Cost {
  readonly seconds: number
  /** In seconds. */
  readonly cpu: number
  readonly requests: number
  /** At the peak. */
  readonly megabytes: number
}

export const median = (numbers: ReadonlyArray<number>): number => {
  const sorted = numbers.toSorted((a, b) => a - b)
  const at = (index: number): number => Arr.unsafeGet(sorted, Math.floor(index))
  return (at((sorted.length - 1) / 2) + at(sorted.length / 2)) / 2
}

/** Does `work` for one item after the other. */
export const inTurn = async <Item, Result>(
  items: ReadonlyArray<Item>,
  work: (item: Item) => Promise<Result>
): Promise<Array<Result>> => {
  const results: Array<Result> = []
  for (const item of items) results.push(await work(item))
  return results
}

export const repeat = <Result>(runs: number, work: () => Promise<Result>): Promise<Array<Result>> =>
  inTurn(Array.from({ length: runs }), work)

const figure = (value: number): string =>
  value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 2 : 0 })

/** Prints and gives the medians of what `stage.measure` gave. Memory is the highest peak of any run. */
export const summarize = (label: string, samples: ReadonlyArray<Cost>): Cost => {
  const middle = (field: keyof Cost): number => median(samples.map((sample) => sample[field]))
  const [seconds, cpu, requests] = [middle("seconds"), middle("cpu"), middle("requests")]
  const megabytes = Math.max(...samples.map((sample) => sample.megabytes))

  const columns = [
    `${seconds.toFixed(2)} s`,
    `${cpu.toFixed(2)} s CPU`,
    `${figure(requests)} requests`,
    `${megabytes.toFixed(0)} MB`
  ]
  const each = samples.map((sample) => sample.seconds.toFixed(2)).join(" ")
  console.log(`  ${label.padEnd(28)}${columns.map((text) => text.padStart(17)).join("")}   (${each})`)
  return { seconds, cpu, requests, megabytes }
}

export const note = (what: string, value: number): void => console.log(`          ${what}: ${figure(value)}`)

/** A value that is not finite comes from a peer that was left out. */
const verdict = (what: string, value: number, target: string, isMet: boolean): void =>
  console.log(
    Number.isFinite(value)
      ? `  ${isMet ? "met    " : "MISSED "} ${what}: ${figure(value)} (target: ${target})`
      : `          ${what}: not measured`
  )

export const atLeast = (what: string, value: number, least: number): void =>
  verdict(what, value, `at least ${least}`, value >= least)

export const atMost = (what: string, value: number, most: number): void =>
  verdict(what, value, `at most ${most}`, value <= most)

/** How many times as fast as the fastest of `others`. */
export const lead = (ours: Cost, others: ReadonlyArray<Cost>): number =>
  Math.min(...others.map(({ seconds }) => seconds)) / ours.seconds
