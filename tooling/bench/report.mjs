/** Medians, and the lines that the benchmark prints. */

export const median = (numbers) => {
  const sorted = numbers.toSorted((a, b) => a - b)
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2
}

export const repeat = async (runs, work) => {
  const results = []
  for (let run = 0; run < runs; run++) results.push(await work(run))
  return results
}

const figure = (value) => value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 2 : 0 })

/** Prints and gives the medians of what `stage.measure` gave. Memory is the highest peak of any run. */
export const summarize = (label, samples) => {
  const [seconds, cpu, requests] = ["seconds", "cpu", "requests"].map((field) =>
    median(samples.map((sample) => sample[field]))
  )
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

export const note = (what, value) => console.log(`          ${what}: ${figure(value)}`)

/** A value that is not finite comes from a peer that was left out. */
const verdict = (what, value, target, isMet) =>
  console.log(
    Number.isFinite(value)
      ? `  ${isMet ? "met    " : "MISSED "} ${what}: ${figure(value)} (target: ${target})`
      : `          ${what}: not measured`
  )

export const atLeast = (what, value, least) => verdict(what, value, `at least ${least}`, value >= least)

export const atMost = (what, value, most) => verdict(what, value, `at most ${most}`, value <= most)

/** How many times as fast as the fastest of `others`. */
export const lead = (ours, others) => Math.min(...others.map(({ seconds }) => seconds)) / ours.seconds
