export { AccessDeniedError, isAccessDenied } from "../policy/guards/access-denied";
export { compileGuard, type Caller, type Guard, type GuardRules } from "../policy/guards/compile-guard";
export {
  createGuards,
  type GuardExpression,
  type GuardOptions,
  type Guards,
} from "../policy/guards/create-guards";
export type { Subject } from "../policy/types";
export type { Connection } from "./connection";
export { RolegateClientError } from "./error";
export { expressBearer, expressGate, identityOf, requireAccess, type NodeMiddleware } from "./express";
export { askGate, identify, type GateOptions, type Verdict, type Visit } from "./gate";
export { nextGate, type NextGateOptions } from "./next";
export { createClient, unwrap, type RestClient, type RestOptions, type Schemas } from "./rest";
export { subjectOf, type Identity } from "./subject";
export { createTokenVerifier, type TokenVerifier, type VerifiedToken, type VerifierOptions } from "./tokens";
