"use server";

import { endOtherSessions, endOwnSession } from "@/lib/core/sessions/revoke-sessions";
import { action } from "@/lib/transport/web/action";

export const endOwnSessionAction = action(endOwnSession);
export const endOtherSessionsAction = action(endOtherSessions);
