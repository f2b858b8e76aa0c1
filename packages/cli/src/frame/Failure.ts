/** What every expected failure has, and all that the frame needs of one. */
export interface Failure {
  readonly _tag: string
  readonly message: string
}
