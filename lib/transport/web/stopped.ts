import { msg } from "@/lib/language";

/** Why the middleware stops a request before any rule is read. It has no translations, so a route shows these. */
export const STOPS = {
  unavailable: {
    status: 503,
    title: msg("Not available just now"),
    text: msg("Access cannot be checked at the moment. Try again shortly."),
  },
  unsafe: {
    status: 400,
    title: msg("This address is refused"),
    text: msg("The method is unknown, or the path could be read in two ways."),
  },
} as const;

export type Stop = keyof typeof STOPS;

export function stoppedPath(stop: Stop): string {
  return `/login/stopped/${stop}`;
}
