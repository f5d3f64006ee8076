import { CODE_MINUTES } from "@/lib/contracts/mail";
import type { IssuedLink } from "../links/one-time-links";
import type { Letter } from "./compose";

// A letter to an address that nobody has proved holds no text of a user's, so it cannot carry a stranger's message.

const IF_NOT_YOU = "If you did not expect this mail, ignore it: nothing changes.";
const IF_NOT_YOUR_CHANGE = "If this was not you, tell an administrator at once.";

function withLink(label: string, { url, hours }: IssuedLink): Pick<Letter, "action" | "note"> {
  const lifetime = hours === 1 ? "an hour" : hours > 24 ? `${hours / 24} days` : `${hours} hours`;
  return { action: { label, url }, note: `The link works once, within ${lifetime}. ${IF_NOT_YOU}` };
}

export function codeLetter(username: string, code: string): Letter {
  return {
    subject: "Your sign-in code",
    paragraphs: [`To sign in as ${username}, enter this code where you asked for it.`],
    code,
    note: `It works once, within ${CODE_MINUTES} minutes. Never pass it on. ${IF_NOT_YOU}`,
  };
}

export function invitationLetter(username: string, link: IssuedLink): Letter {
  return {
    subject: "Your account is ready",
    paragraphs: [`An account with the username ${username} is waiting for you. Choose a password to use it.`],
    ...withLink("Choose a password", link),
  };
}

export function resetLetter(username: string, link: IssuedLink): Letter {
  return {
    subject: "Reset your password",
    paragraphs: [
      `You can now choose a new password for the account ${username}. That signs it out everywhere.`,
    ],
    ...withLink("Choose a new password", link),
  };
}

export function passwordSetLetter(username: string): Letter {
  return {
    subject: "Your password was changed",
    paragraphs: [`A one-time link was used to set the password of the account ${username}.`],
    note: IF_NOT_YOUR_CHANGE,
  };
}

export function confirmAddressLetter(link: IssuedLink): Letter {
  return {
    subject: "Confirm your address",
    paragraphs: [
      "Confirm this address to use it for your account. Sign-in codes and password links come here.",
    ],
    ...withLink("Confirm this address", link),
  };
}

export function addressChangedLetter(username: string, email: string): Letter {
  return {
    subject: "Your address was changed",
    paragraphs: [`The account ${username} now uses ${email}. It sends no more mail to this address.`],
    note: IF_NOT_YOUR_CHANGE,
  };
}

export function registrationLetter(link: IssuedLink): Letter {
  return {
    subject: "Finish creating your account",
    paragraphs: ["Choose a username and a password, and your account is created with this address."],
    ...withLink("Create the account", link),
  };
}

export function addressTakenLetter(username: string, site: string): Letter {
  return {
    subject: "You already have an account",
    paragraphs: [`Someone asked to use this address for an account, but it belongs to ${username} already.`],
    action: { label: "Sign in", url: `${site}/login` },
    note: IF_NOT_YOU,
  };
}

export const TEST_LETTER: Letter = {
  subject: "Test mail",
  paragraphs: ["An administrator sent this from the settings page. Since you are reading it, mail works."],
};
