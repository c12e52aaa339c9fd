const MINUTE = 60;
const DAY = 24 * 60 * MINUTE;

/** Every fixed number that only the shop uses. */
export const SHOP_POLICY = {
  /** Counted from login. Activity does not extend it. */
  browserSessionSeconds: 30 * DAY,
  checkoutDraftSeconds: DAY,
  /** How long a reset link still leads back to where it was asked for. */
  mailDetourSeconds: DAY,
  /** How long the login page offers the address whose password this browser has reset. */
  resetEmailSeconds: 2 * MINUTE,
  /** Codes that guests have mailed at checkout, per IP address. They can name any mailbox. */
  guestProofs: { count: 30, windowSeconds: 60 * MINUTE },
} as const;
