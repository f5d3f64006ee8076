import type { HonoRequest } from "hono";
import { RolegateError } from "@/lib/contracts/errors";
import type { Principal } from "@/lib/core/access/principal";
import type { Runtime } from "@/lib/core/runtime";
import { principalOfBearerToken } from "@/lib/core/sessions/bearer-token";
import { CROSS_SITE_MESSAGE, isReadMethod, isSameOrigin } from "../same-origin";
import { visitorOf } from "../session-cookie";

/** An Authorization header that does not hold is never rescued by a cookie. */
export async function authenticate(runtime: Runtime, request: HonoRequest): Promise<Principal | null> {
  const authorization = request.header("authorization");
  if (authorization !== undefined) {
    const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    return token ? principalOfBearerToken(runtime, token) : null;
  }
  const { principal } = await visitorOf(runtime, request.header("cookie"));
  if (
    principal &&
    !isReadMethod(request.method) &&
    !isSameOrigin((name) => request.header(name), runtime.config.url)
  ) {
    throw new RolegateError("cross_site_request", CROSS_SITE_MESSAGE);
  }
  return principal;
}
