/** google-auth-library, to be imported on demand. A bundler loses a CommonJS package's names without this step. */
export { CodeChallengeMethod, OAuth2Client } from "google-auth-library"
