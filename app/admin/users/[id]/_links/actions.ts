"use server";

import { issuePasswordLink, withdrawPasswordLinks } from "@/lib/core/links/issue-password-link";
import { action } from "@/lib/transport/web/action";

export const issueLinkAction = action(issuePasswordLink);
export const withdrawLinksAction = action(withdrawPasswordLinks);
