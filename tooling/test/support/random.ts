/** Mulberry32, so that a failure replays from its seed, as long as real I/O does not reorder the draws. */
export const seeded = (seed: number) => {
  let state = Math.imul(seed + 1, 0x9e3779b1)

  const next = () => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state)
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
  const below = (limit: number) => Math.floor(next() * limit)

  return {
    below,
    chance: (probability: number) => next() < probability,
    pick: <A>(options: ReadonlyArray<A>) => options[below(options.length)],
    shuffled: <A>(values: ReadonlyArray<A>) =>
      values
        .map((value) => ({ value, order: next() }))
        .sort((a, b) => a.order - b.order)
        .map(({ value }) => value)
  }
}

export type Random = ReturnType<typeof seeded>

/** The seeds of a storm on the simulator, which `SOAK_FIRST` and `SOAK_SEEDS` can change. */
export const soakSeeds = (count: number) =>
  Array.from(
    { length: Number(process.env.SOAK_SEEDS ?? count) },
    (_, index) => Number(process.env.SOAK_FIRST ?? 0) + index
  )
