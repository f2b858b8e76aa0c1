export * as Api from "./Api.ts"
export * as Authentication from "./Authentication.ts"
export * as Jobs from "./Jobs.ts"
export * as Server from "./Server.ts"
