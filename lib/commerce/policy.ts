const MINUTE = 60;
const DAY = 24 * 60 * MINUTE;

/** The limits and durations of baskets, lists, cards and orders. */
export const COMMERCE_POLICY = {
  /** Of one product or variant, in one basket. */
  maxQuantity: 10,
  basket: { maxItems: 100, maxCoupons: 5, maxPayments: 5, maxBytes: 49_152 },
  /** What a Postgres integer holds. */
  maxTotalCents: 2 ** 31 - 1,
  lists: { maxLists: 20, maxItems: 200, maxBytes: 49_152 },
  maxSavedCards: 20,
  /** A guest's basket or list is deleted this long after its last change. */
  guestDataSeconds: 30 * DAY,
  /** How long a guest can read their order without a code. They may share a browser, and cannot log out. */
  guestOrderViewSeconds: 60 * MINUTE,
} as const;
