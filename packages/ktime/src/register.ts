/**
 * Importing this routes Node's timers and clocks at once, as the first `simulate` otherwise does. Load it
 * before libraries that keep their own reference to `setTimeout` or `Date.now`: with
 * `node --import @ring3/ktime/register`, or in Vitest's `setupFiles`. Outside simulations nothing changes.
 *
 * @packageDocumentation
 * @module @ring3/ktime/register
 */

import { routeForGood } from "./testing/routing/install.js";

routeForGood();
