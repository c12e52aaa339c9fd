import { ROOT } from "../catalog/categories";
import type { Facet, SearchIndex } from "./search-index";
import type { Scores } from "./text-index";

/** A product must meet every refinement that is given. */
export type Refinements = {
  category?: string;
  /** From the first amount, up to but not including the second. It applies to the lowest price. */
  priceCents?: [number, number];
  /** By an option's id, the ids of the values that will do. */
  options?: Map<string, string[]>;
  hasVariants?: boolean;
};

/** By a product's number, 1 if it passes. */
type Filter = Uint8Array;

/** By the name of each: "category", "price", or "option" and its id. */
export type Filters = Map<string, Filter>;

export function filtersOf(
  index: SearchIndex,
  { category = ROOT.id, priceCents, options, hasVariants }: Refinements,
  currency: string,
): Filters {
  const { entries } = index;
  function where(passes: (number: number) => boolean): Filter {
    const filter = new Uint8Array(entries.length);
    for (let number = 0; number < filter.length; number += 1)
      if (passes(number)) filter[number] = 1;
    return filter;
  }
  function inAny(facets: (Facet | undefined)[]): Filter {
    const filter = new Uint8Array(entries.length);
    for (const facet of facets) for (const number of facet?.products ?? []) filter[number] = 1;
    return filter;
  }

  const prices = index.prices.get(currency) ?? [];
  const filters = new Map([["currency", where((number) => prices[number] !== undefined)]]);
  if (category !== ROOT.id) filters.set("category", inAny([index.categories.get(category)]));
  if (priceCents) {
    const isInRange = (price = -1): boolean => price >= priceCents[0] && price < priceCents[1];
    filters.set(
      "price",
      where((number) => isInRange(prices[number])),
    );
  }
  for (const [id, values] of options ?? []) {
    const facets = values.map((value) => index.options.get(id)?.values.get(value));
    filters.set(`option ${id}`, inAny(facets));
  }
  if (hasVariants !== undefined)
    filters.set(
      "kind",
      where((number) => entries[number]?.hasVariants === hasVariants),
    );
  return filters;
}

/** The scores, with 0 for each product that a filter keeps out. The filter named `except` is not applied. */
export function passing(scores: Scores, filters: Filters, except?: string): Scores {
  const left = scores.slice();
  for (const [name, filter] of filters) {
    if (name === except) continue;
    for (let number = 0; number < left.length; number += 1) if (!filter[number]) left[number] = 0;
  }
  return left;
}
