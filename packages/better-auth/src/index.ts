export * as BetterAuth from "./BetterAuth.ts"
