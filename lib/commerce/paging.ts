export type PageRequest = { offset: number; limit: number };

/** `total` counts the items of all pages. */
export type Page<Item> = { items: Item[]; total: number };
