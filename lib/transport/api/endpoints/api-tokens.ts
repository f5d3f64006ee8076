import { apiTokenView, newApiTokenView } from "@/lib/contracts/api-tokens";
import { pageOf } from "@/lib/contracts/fields";
import { createApiToken } from "@/lib/core/api-tokens/create-token";
import { listOwnTokens, listUserTokens } from "@/lib/core/api-tokens/list-tokens";
import { revokeOwnToken, revokeUserToken } from "@/lib/core/api-tokens/revoke-token";
import { endpoint } from "../endpoint";

export const apiTokenEndpoints = [
  endpoint("GET /me/tokens", "List your API tokens", listOwnTokens, pageOf(apiTokenView)),
  endpoint("POST /me/tokens", "Create an API token", createApiToken, newApiTokenView, 201),
  endpoint("DELETE /me/tokens/{tokenId}", "Revoke one of your API tokens", revokeOwnToken),
  endpoint("GET /users/{id}/tokens", "List a user's API tokens", listUserTokens, pageOf(apiTokenView)),
  endpoint("DELETE /users/{id}/tokens/{tokenId}", "Revoke a user's API token", revokeUserToken),
];
