/** Flags and arguments: @effect/cli parses them, and their descriptions here drive our help and our errors. */
import * as Args from "@effect/cli/Args"
import * as Options from "@effect/cli/Options"
import * as Option from "effect/Option"

export interface Description {
  readonly kind: "flag" | "argument"
  /** `--limit`, or `ACCOUNT`. */
  readonly name: string
  /** What a flag's value is called. A switch has none. */
  readonly value?: string
  readonly help: string
  readonly required?: boolean
  readonly repeats?: boolean
  readonly choices?: ReadonlyArray<string>
  /** What the value must be, if `text` is not that. */
  readonly objection?: (text: string) => string | undefined
}

const descriptions = new WeakMap<object, Description>()

const described = <P extends object>(parameter: P, description: Description): P => {
  descriptions.set(parameter, description)
  return parameter
}

export const describe = (parameter: object): Description | undefined => descriptions.get(parameter)

const optionalFlag = <A>(
  flag: Options.Options<A>,
  description: Omit<Description, "kind">
): Options.Options<A | undefined> =>
  described(
    flag.pipe(
      Options.withDescription(description.help),
      Options.optional,
      Options.map(Option.getOrUndefined)
    ),
    { kind: "flag", ...description }
  )

const oneOf =
  (choices: ReadonlyArray<string>) =>
  (text: string): string | undefined =>
    choices.includes(text) ? undefined : `one of ${choices.join(", ")}`

export const Flag = {
  switch: (name: string, help: string): Options.Options<boolean> =>
    described(Options.withDescription(Options.boolean(name), help), {
      kind: "flag",
      name: `--${name}`,
      help
    }),

  text: (name: string, value: string, help: string): Options.Options<string | undefined> =>
    optionalFlag(Options.text(name), { name: `--${name}`, value, help }),

  /** A whole number from `min` (default 0) to `max`. */
  integer: (
    name: string,
    value: string,
    help: string,
    { min = 0, max = Number.MAX_SAFE_INTEGER }: { readonly min?: number; readonly max?: number } = {}
  ): Options.Options<number | undefined> =>
    optionalFlag(Options.integer(name), {
      name: `--${name}`,
      value,
      help,
      objection: (text) =>
        /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max
          ? undefined
          : `a whole number ${max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`}`
    }),

  choice: <const A extends string>(
    name: string,
    choices: ReadonlyArray<A>,
    help: string
  ): Options.Options<A | undefined> =>
    optionalFlag(Options.choice(name, choices), {
      name: `--${name}`,
      value: choices.join("|"),
      help,
      choices,
      objection: oneOf(choices)
    }),

  repeated: (name: string, value: string, help: string): Options.Options<Array<string>> =>
    described(Options.text(name).pipe(Options.withDescription(help), Options.repeated), {
      kind: "flag",
      name: `--${name}`,
      value,
      help,
      repeats: true
    })
}

/** Arguments are read in the order in which a command's parameters list them. */
export const Argument = {
  text: (name: string, help: string): Args.Args<string> =>
    described(Args.text({ name }), { kind: "argument", name, help, required: true }),

  optional: (name: string, help: string): Args.Args<string | undefined> =>
    described(Args.text({ name }).pipe(Args.optional, Args.map(Option.getOrUndefined)), {
      kind: "argument",
      name,
      help
    }),

  /** All that are left, which may be none. */
  rest: (name: string, help: string): Args.Args<Array<string>> =>
    described(Args.repeated(Args.text({ name })), { kind: "argument", name, help, repeats: true }),

  choice: <const A extends string>(choices: ReadonlyArray<A>, help: string): Args.Args<A> =>
    described(Args.choice(choices.map((choice): [string, A] => [choice, choice])), {
      kind: "argument",
      name: choices.join("|"),
      help,
      required: true,
      choices,
      objection: oneOf(choices)
    })
}
