export {
  comparePolicies,
  reachableAreas,
  type AffectedArea,
  type Decider,
  type ReachableArea,
} from "./analysis/areas";
export { lintPolicy } from "./analysis/lint";
export type { RoleWorld } from "./analysis/satisfiable";
export type { Expression, ParseOptions } from "./expression/ast";
export { allows, evaluate, outlook, type EvaluationContext } from "./expression/evaluate";
export { hasPermission } from "./expression/evaluator";
export { parseExpression } from "./expression/expression";
export { AccessDeniedError, isAccessDenied } from "./guards/access-denied";
export { compileGuard, type Caller, type Guard, type GuardRules } from "./guards/compile-guard";
export { createGuards, type GuardExpression, type GuardOptions, type Guards } from "./guards/create-guards";
export { parseHierarchy, type Hierarchy } from "./hierarchy";
export { POLICY_LIMITS } from "./limits";
export { matchAntPattern } from "./patterns/ant";
export { compilePolicy, type Located, type Policy } from "./policy";
export * from "./role-name";
export { fromSimple, toSimple, type SimpleAccess, type SimpleKind, type SimpleTerm } from "./simple-access";
export { isPolicySyntaxError, PolicySyntaxError } from "./syntax-error";
export * from "./types";
export { validatePolicy, type KnownNames } from "./validate";
