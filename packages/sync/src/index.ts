/**
 * Channels, select, locks and task groups.
 *
 * @packageDocumentation
 * @module @ring3/sync
 */

export {};
