/**
 * Prepares Node's timers and clocks for simulations at once, as the first `simulate` otherwise does.
 *
 * This module has no exports. Load it before libraries that keep their own reference to `setTimeout` or `Date`, with
 * `node --import @ring3/ktime/register` or in a runner's `setupFiles`. Code outside simulations keeps real time.
 *
 * @packageDocumentation
 * @module @ring3/ktime/register
 */

import { routeForGood } from "./testing/routing/install.js";

routeForGood();
