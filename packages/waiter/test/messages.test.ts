import { EventIn, NeverReady, waitFor } from "@ring3/waiter";
import { expect, test } from "vitest";

test.for([
  ["text", "1\u202e\u009b\u001b[2J"],
  ["long text", `1${"x".repeat(900)}`],
  ["a huge bigint", 10n ** 500n],
  ["a symbol", Symbol("\u001b[2J".repeat(100))],
])("an error message shows %s short and escaped", async ([, timeout]) => {
  const { message } = await waitFor(NeverReady, EventIn, { timeout }).catch((error) => error);
  expect(message).toMatch(/^timeout must be/);
  expect(message).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  expect(message.length).toBeLessThan(300);
});
