/**
 * If `error` is a refusal by Node's permission model, returns one with the same code that names the flags to add.
 * Returns any other error unchanged.
 */
export function namingGrant(error: unknown, action: string, flags: string): unknown {
  if (!isAccessDenied(error)) return error;
  const message = `@ring3/hostfd must ${action}; the permission model needs ${flags}`;
  return Object.assign(new Error(message, { cause: error }), error);
}

/** Whether `error` is a refusal by Node's permission model. */
export function isAccessDenied(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === "ERR_ACCESS_DENIED";
}
