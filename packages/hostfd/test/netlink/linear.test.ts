import { expect, test } from "vitest";
import { runNode } from "../../../../test/support/node.js";

test("every netlink parser does work in proportion to its input", async () => {
  const { stdout, stderr } = await runNode(["packages/hostfd/test/netlink/count-work.mjs"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    parseMessages: true,
    parseAttributes: true,
    NetlinkReply: true,
    parseLink: true,
    parseAddress: true,
    reparse: false,
    copyRest: false,
  });
});
