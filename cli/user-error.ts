/** A mistake that the user can mend. The command prints its message, which names the cause and the cure, with no stack. */
export class UserError extends Error {}
