import { expect, onTestFinished, test, vi } from "vitest";
import { offerConfirmer, withConfirmation } from "./with-confirmation";

const refusal = (code) => ({ ok: false as const, code, message: "No.", errors: [], items: [] });
const ASKS = refusal("reauthentication_required");
const DONE = { ok: true as const, value: 1 };
const asksOnce = () => vi.fn().mockResolvedValueOnce(ASKS).mockResolvedValue(DONE);

function answering(confirmed: boolean) {
  const confirmer = vi.fn(async () => confirmed);
  onTestFinished(offerConfirmer(confirmer));
  return confirmer;
}

test("actions that ask together share one question, and each runs again", async () => {
  const confirmer = answering(true);
  expect(await Promise.all([withConfirmation(asksOnce()), withConfirmation(asksOnce())])).toEqual([
    DONE,
    DONE,
  ]);
  expect(confirmer).toHaveBeenCalledOnce();
});

test("declining calls the action off", async () => {
  answering(false);
  const action = asksOnce();
  expect(await withConfirmation(action)).toBeNull();
  expect(action).toHaveBeenCalledOnce();
});

test("another refusal, or a second request for the password, is passed on", async () => {
  const confirmer = answering(true);
  expect(await withConfirmation(async () => refusal("forbidden"))).toMatchObject({ code: "forbidden" });
  expect(await withConfirmation(async () => ASKS)).toBe(ASKS);
  expect(confirmer).toHaveBeenCalledOnce();
});

test("outside the shell the refusal is passed on", async () => {
  expect(await withConfirmation(asksOnce())).toBe(ASKS);
});
