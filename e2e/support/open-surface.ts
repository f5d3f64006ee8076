// All that is meant to be open. The walk expects everything else to refuse, so a new entry here is a decision.
// OPEN is for signed-out visitors. OWN is for anyone signed in, and concerns only their own account.

export const OPEN_PAGES = [
  "/api/auth/[...nextauth]",
  "/setup",
  "/login",
  "/login/code",
  "/login/code/enter",
  "/login/continue",
  "/login/forgot",
  "/login/logo",
  "/login/onward",
  "/login/provider",
  "/login/provider/start",
  "/login/register",
  "/login/resume",
  "/login/set-password",
  "/login/sign-out",
  "/login/stopped/[stop]",
  "/login/verify",
];
export const OWN_PAGES = [
  "/",
  "/account",
  "/account/api",
  "/login/confirm",
  "/login/consent",
  "/login/unreachable",
];
/** These hold nothing but what the URL rules allow. */
export const RULE_GOVERNED_PAGES = ["/", "/admin", "/pages/[...slug]"];

export const OPEN_ACTIONS = [
  "setUpAction",
  "signInAction",
  "continueSignInAction",
  "restartSignInAction",
  "requestCodeAction",
  "enterCodeAction",
  "requestResetAction",
  "setPasswordAction",
  "confirmAddressAction",
  "requestRegistrationAction",
  "registerAction",
];
export const OWN_ACTIONS = [
  "changePasswordAction",
  "hasOwnPasswordAction",
  "confirmPasswordAction",
  "confirmAndContinueAction",
  "startSecondFactorAction",
  "enableSecondFactorAction",
  "renewRecoveryCodesAction",
  "disableSecondFactorAction",
  "changeAddressAction",
  "verifyAddressAction",
  "cancelAddressChangeAction",
  "startProviderLinkAction",
  "unlinkOwnIdentityAction",
  "endOwnSessionAction",
  "endOtherSessionsAction",
  "createApiTokenAction",
  "revokeOwnTokenAction",
  "withdrawConsentAction",
  "searchOwnPermissionsAction",
];

export const OPEN_ROUTES = [
  "GET /gate/nginx",
  "GET /gate/forward",
  "GET /gate/subject",
  "POST /login",
  "POST /login/continue",
  "POST /login/code",
  "POST /login/code/verify",
  "POST /login/forgot",
  "POST /login/set-password",
  "POST /login/verify",
  "POST /login/register",
  "POST /login/register/complete",
];
export const isOwnRoute = (route: string) => /^\w+ \/(me(\/|$)|logout$)/.test(route);
